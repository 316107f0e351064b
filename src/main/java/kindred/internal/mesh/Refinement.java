package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Halves every edge of a part. New ids follow from old ones, so ranks need not talk, and the result
 * does not depend on the partition. Local numbers follow the same rules as global ids:
 *
 * <ul>
 *   <li>element {@code e} has the children {@code 4e} to {@code 4e + 3}, or two of them in 1D;
 *   <li>old vertices keep their ids, and the midpoints follow in the order of their edges;
 *   <li>face {@code f} becomes {@code 2f} and {@code 2f + 1} along its own direction, and the three
 *       new faces inside each triangle follow.
 * </ul>
 */
final class Refinement {
  private final MeshPart coarse;
  private final int dimension;
  private final int vertexCount;
  private final int faceCount;
  private final double[] corners;
  private final int[] vertices;
  private final int[] faces;
  private final boolean[] reversed;

  private Refinement(MeshPart coarse) {
    this.coarse = coarse;
    dimension = coarse.dimension();
    vertexCount = coarse.vertexIds().length;
    faceCount = coarse.faceIds().length;
    corners = new double[coarse.corners().length << dimension];
    vertices = new int[coarse.elementVertices().length << dimension];
    faces = new int[vertices.length];
    reversed = new boolean[vertices.length];
  }

  static MeshPart refine(MeshPart part, int levels) {
    MeshPart result = part;
    for (int level = 0; level < levels; level++) {
      Refinement step = new Refinement(result);
      result = part.dimension() == 1 ? step.splitIntervals() : step.splitTriangles();
    }
    return result;
  }

  /**
   * Makes some elements of a refined part, by refining only their ancestors.
   *
   * @param ids the elements' global ids after so many levels, ascending
   */
  static MeshPart descendants(MeshPart part, int levels, long[] ids) {
    MeshPart candidates = part;
    if (levels > 0) {
      long[] parents = Arrays.stream(ids).map(id -> id >> part.dimension()).distinct().toArray();
      candidates = refine(descendants(part, levels - 1, parents), 1);
    }
    long[] candidateIds = candidates.elementIds();
    int[] chosen = new int[ids.length];
    Arrays.setAll(chosen, i -> Arrays.binarySearch(candidateIds, ids[i]));
    return ElementRows.select(candidates, chosen).toPart();
  }

  static MeshPart.Whole refine(MeshPart.Whole whole, int levels) {
    if (levels == 0) {
      return whole;
    }
    boolean line = whole.dimension() == 1;
    long vertices = whole.vertices() + (line ? whole.elements() : whole.faces());
    return refine(
        new MeshPart.Whole(
            whole.dimension(),
            whole.elements() << whole.dimension(),
            vertices,
            line ? vertices : 2 * whole.faces() + 3 * whole.elements(),
            whole.patches(),
            Fingerprint.refined(whole.fingerprint()),
            whole.curves().refined()),
        levels - 1);
  }

  private MeshPart splitIntervals() {
    for (int element = 0; element < coarse.elementCount(); element++) {
      for (int end = 0; end < 2; end++) {
        place(
            4 * element + 3 * end, element, end, end, coarse.elementVertices()[2 * element + end]);
        place(4 * element + 1 + end, element, 0, 1, vertexCount + element);
      }
    }
    for (int side = 0; side < faces.length; side++) {
      faces[side] = vertices[side ^ 1];
    }
    long[] ids =
        joined(coarse.vertexIds(), split(coarse.elementIds(), 1, coarse.whole().vertices()));
    return assemble(ids, ids, patches(ids.length, 1), coarse.neighbours());
  }

  private MeshPart splitTriangles() {
    for (int element = 0; element < coarse.elementCount(); element++) {
      for (int corner = 0; corner < 3; corner++) {
        splitAt(element, corner);
      }
    }
    MeshPart.Whole whole = coarse.whole();
    long[] vertexIds = joined(coarse.vertexIds(), split(coarse.faceIds(), 1, whole.vertices()));
    long[] faceIds =
        joined(split(coarse.faceIds(), 2, 0), split(coarse.elementIds(), 3, 2 * whole.faces()));
    List<MeshPart.Neighbour> neighbours = new ArrayList<>();
    for (MeshPart.Neighbour neighbour : coarse.neighbours()) {
      neighbours.add(split(neighbour));
    }
    return assemble(vertexIds, faceIds, patches(faceIds.length, 2), List.copyOf(neighbours));
  }

  /** Makes child {@code k}, at corner {@code k}, and corner and face {@code k} of child 3. */
  private void splitAt(int element, int k) {
    int parent = 3 * element;
    int child = 3 * (4 * element + k);
    int middle = 3 * (4 * element + 3);
    place(child + k, element, k, k, coarse.elementVertices()[parent + k]);
    for (int step = 1; step < 3; step++) {
      // Face f runs from corner f + 1 to corner f + 2, so it ends at k for the first step.
      int f = (k + step) % 3;
      int far = 3 - k - f;
      int face = coarse.elementFaces()[parent + f];
      place(child + far, element, k, far, vertexCount + face);
      reversed[child + f] = coarse.faceReversed()[parent + f];
      faces[child + f] = 2 * face + ((step == 1) != reversed[child + f] ? 1 : 0);
    }
    int opposite = vertexCount + coarse.elementFaces()[parent + k];
    place(middle + k, element, (k + 1) % 3, (k + 2) % 3, opposite);
    faces[child + k] = 2 * faceCount + parent + k;
    faces[middle + k] = faces[child + k];
    reversed[middle + k] = true;
  }

  /**
   * Puts a child's corner midway between two corners of its parent, which may be the same. On a
   * curved edge it lies on the curve.
   */
  private void place(int corner, int parent, int a, int b, int vertex) {
    vertices[corner] = vertex;
    for (int axis = 0; axis < dimension; axis++) {
      corners[dimension * corner + axis] =
          (coarse.coordinate(parent, a, axis) + coarse.coordinate(parent, b, axis)) / 2;
    }
    int face = 3 - a - b;
    if (dimension == 2
        && a != b
        && coarse.facePatch()[coarse.elementFaces()[3 * parent + face]] != MeshPart.INTERIOR) {
      double[] onCurve = coarse.whole().curves().middle(Chord.of(coarse, parent, face));
      if (onCurve != null) {
        System.arraycopy(onCurve, 0, corners, 2 * corner, 2);
      }
    }
  }

  private MeshPart.Neighbour split(MeshPart.Neighbour neighbour) {
    int oldVertices = neighbour.vertices().length;
    int[] oldFaces = neighbour.faces();
    int[] sharedVertices = Arrays.copyOf(neighbour.vertices(), oldVertices + oldFaces.length);
    int[] sharedFaces = new int[2 * oldFaces.length];
    for (int i = 0; i < oldFaces.length; i++) {
      sharedVertices[oldVertices + i] = vertexCount + oldFaces[i];
      sharedFaces[2 * i] = 2 * oldFaces[i];
      sharedFaces[2 * i + 1] = 2 * oldFaces[i] + 1;
    }
    return new MeshPart.Neighbour(neighbour.rank(), sharedVertices, sharedFaces);
  }

  private int[] patches(int count, int piecesPerFace) {
    int[] patches = new int[count];
    for (int face = 0; face < count; face++) {
      int old = face / piecesPerFace;
      patches[face] = old < faceCount ? coarse.facePatch()[old] : MeshPart.INTERIOR;
    }
    return patches;
  }

  private MeshPart assemble(
      long[] vertexIds, long[] faceIds, int[] patches, List<MeshPart.Neighbour> neighbours) {
    return new MeshPart(
        refine(coarse.whole(), 1),
        split(coarse.elementIds(), 1 << dimension, 0),
        corners,
        vertices,
        faces,
        reversed,
        vertexIds,
        faceIds,
        patches,
        neighbours);
  }

  /** The ids of the pieces, when each id is cut into so many and they count from {@code first}. */
  private static long[] split(long[] ids, int pieces, long first) {
    long[] result = new long[ids.length * pieces];
    for (int i = 0; i < result.length; i++) {
      result[i] = first + ids[i / pieces] * pieces + i % pieces;
    }
    return result;
  }

  private static long[] joined(long[] head, long[] tail) {
    long[] result = Arrays.copyOf(head, head.length + tail.length);
    System.arraycopy(tail, 0, result, head.length, tail.length);
    return result;
  }
}

package kindred.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kindred.internal.element.ReferenceElement;
import kindred.internal.mesh.Chord;
import kindred.internal.mesh.MeshPart;

/** The nodes of a rank's boundary faces, face after face; a node counts once for each face. */
public final class BoundaryNodes {
  private static final long KEY_SHIFT = 1L << 52;

  private final MeshPart mesh;
  private final int[] nodes;
  private final int corners;
  private final int[][] faceNodes;
  private final int[] sides;
  private final double[] shapes;
  private final BitSet curved = new BitSet();

  BoundaryNodes(
      MeshPart mesh,
      ReferenceElement element,
      Numbering numbering,
      Geometry geometry,
      IntPredicate curvedPatches) {
    this.mesh = mesh;
    corners = mesh.dimension() + 1;
    faceNodes = IntStream.range(0, corners).mapToObj(element::faceNodes).toArray(int[][]::new);
    sides =
        IntStream.range(0, mesh.elementFaces().length)
            .filter(side -> mesh.facePatch()[mesh.elementFaces()[side]] != MeshPart.INTERIOR)
            .toArray();
    nodes = new int[sides.length * perFace()];
    Arrays.setAll(nodes, b -> numbering.point(element(b), localNode(b)));
    shapes = new double[3 * sides.length];
    for (int k = 0; k < sides.length; k++) {
      shapes[3 * k] = geometry.normal(sides[k] / corners, sides[k] % corners, 0);
      shapes[3 * k + 1] = geometry.normal(sides[k] / corners, sides[k] % corners, 1);
      shapes[3 * k + 2] = geometry.faceSize(sides[k] / corners, sides[k] % corners);
      curved.set(
          k,
          corners == 3
              && curvedPatches.test(patch(k * perFace()))
              && !mesh.whole()
                  .curves()
                  .over(Chord.of(mesh, sides[k] / corners, sides[k] % corners))
                  .isStraight());
    }
  }

  public int count() {
    return nodes.length;
  }

  public int perFace() {
    return faceNodes[0].length;
  }

  public int element(int b) {
    return side(b) / corners;
  }

  /** The number of its face within the element. */
  public int face(int b) {
    return side(b) % corners;
  }

  /** Whether its face is a {@link CurvedFace}. */
  public boolean isCurved(int b) {
    return curved.get(b / perFace());
  }

  public boolean hasCurvedFaces() {
    return !curved.isEmpty();
  }

  /** The number within its element. */
  public int localNode(int b) {
    return faceNodes[side(b) % corners][b % perFace()];
  }

  public int node(int b) {
    return nodes[b];
  }

  public int patch(int b) {
    return mesh.facePatch()[mesh.elementFaces()[side(b)]];
  }

  /** The outward unit normal, with one component for each axis. */
  public double[] normal(int b) {
    int first = b / perFace() * 3;
    return Arrays.copyOfRange(shapes, first, first + corners - 1);
  }

  public double faceSize(int b) {
    return shapes[b / perFace() * 3 + 2];
  }

  /** A global key in the order of the local numbers, below those of elements. */
  long negativeKey(int b) {
    long side = mesh.elementIds()[element(b)] * corners + side(b) % corners;
    return side * perFace() + b % perFace() - KEY_SHIFT;
  }

  private int side(int b) {
    return sides[b / perFace()];
  }
}

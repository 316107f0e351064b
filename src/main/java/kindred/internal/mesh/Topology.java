package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import kindred.internal.mesh.source.RawMesh;

/** Connects a raw mesh, and numbers vertices and faces as the global element order meets them. */
final class Topology {
  private final Cells cells;
  private final int[] twins;
  private final int[] elementVertices;
  private final int[] elementFaces;
  private final boolean[] reversed;
  private int vertexCount;
  private int faceCount;

  private Topology(RawMesh raw) {
    cells = new Cells(raw);
    twins = Adjacency.twins(cells);
    elementVertices = new int[twins.length];
    elementFaces = new int[twins.length];
    reversed = new boolean[twins.length];
  }

  static Store connect(RawMesh raw, List<String> periodicAxes, boolean curved) {
    Topology topology = new Topology(raw);
    Boundary boundary = new Boundary(topology.cells, topology.twins);
    Seams seams = Periodicity.join(topology.cells, topology.twins, boundary, periodicAxes);
    new Cracks(topology.cells, topology.twins, boundary, seams).describe().ifPresent(raw::notice);
    topology.numberVertices(seams);
    topology.numberFaces();
    MeshPart mesh = topology.assemble(boundary, curved);
    List<String> joined = boundary.namesOutside(mesh.whole().patches());
    Description description =
        new Description(mesh.whole(), seams.axes(), joined, List.copyOf(raw.notices()));
    return new MemoryStore(description, mesh, topology.cells.sourceCell);
  }

  private void numberVertices(Seams seams) {
    int[] numbers = new int[cells.raw.nodeCount()];
    Arrays.fill(numbers, -1);
    for (int corner = 0; corner < elementVertices.length; corner++) {
      int vertex = seams.vertex(cells.nodes[corner]);
      if (numbers[vertex] < 0) {
        numbers[vertex] = vertexCount++;
      }
      elementVertices[corner] = numbers[vertex];
    }
  }

  private void numberFaces() {
    for (int side = 0; side < twins.length; side++) {
      if (cells.corners == 2) {
        elementFaces[side] = elementVertices[side ^ 1];
        faceCount = vertexCount;
      } else if (twins[side] == Adjacency.NONE || twins[side] > side) {
        elementFaces[side] = faceCount++;
      } else {
        elementFaces[side] = elementFaces[twins[side]];
        reversed[side] = true;
      }
    }
  }

  private MeshPart assemble(Boundary boundary, boolean curved) {
    int[] facePatch = new int[faceCount];
    List<List<String>> patches = numberPatches(boundary, facePatch);
    double[] corners = corners();
    MeshPart.Whole whole =
        new MeshPart.Whole(
            cells.corners - 1,
            cells.count(),
            vertexCount,
            faceCount,
            patches,
            Fingerprint.of(corners, elementVertices, elementFaces),
            curved ? CurveFit.of(cells, twins) : Curves.NONE);
    return new MeshPart(
        whole,
        ids(cells.count()),
        corners,
        elementVertices,
        elementFaces,
        reversed,
        ids(vertexCount),
        ids(faceCount),
        facePatch,
        List.of());
  }

  /** Returns the patches in alphabetical order. */
  private List<List<String>> numberPatches(Boundary boundary, int[] facePatch) {
    Map<String, List<Integer>> byNames = new TreeMap<>();
    for (int i = 0; i < boundary.sides.length; i++) {
      if (twins[boundary.sides[i]] == Adjacency.NONE) {
        String key = String.join("\n", boundary.names(i));
        byNames.computeIfAbsent(key, _ -> new ArrayList<>()).add(i);
      }
    }
    Arrays.fill(facePatch, MeshPart.INTERIOR);
    List<List<String>> patches = new ArrayList<>();
    for (List<Integer> members : byNames.values()) {
      for (int i : members) {
        facePatch[elementFaces[boundary.sides[i]]] = patches.size();
      }
      patches.add(boundary.names(members.getFirst()));
    }
    return List.copyOf(patches);
  }

  private double[] corners() {
    int dimension = cells.corners - 1;
    double[] corners = new double[cells.nodes.length * dimension];
    for (int corner = 0; corner < cells.nodes.length; corner++) {
      corners[dimension * corner] = cells.raw.x(cells.nodes[corner]);
      if (dimension == 2) {
        corners[2 * corner + 1] = cells.raw.y(cells.nodes[corner]);
      }
    }
    return corners;
  }

  private static long[] ids(int count) {
    long[] ids = new long[count];
    for (int i = 0; i < count; i++) {
      ids[i] = i;
    }
    return ids;
  }
}

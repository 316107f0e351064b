package kindred.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import kindred.internal.parallel.Ranks;

/** Checks what {@link MeshPart} promises, by brute force. */
final class Invariants {
  private Invariants() {}

  static void checkWhole(MeshPart mesh) {
    MeshPart.Whole whole = mesh.whole();
    assertArrayEquals(LongStream.range(0, whole.elements()).toArray(), mesh.elementIds());
    assertArrayEquals(LongStream.range(0, whole.vertices()).toArray(), mesh.vertexIds());
    assertArrayEquals(LongStream.range(0, whole.faces()).toArray(), mesh.faceIds());
    assertEquals(whole.vertices(), Arrays.stream(mesh.elementVertices()).distinct().count());
    assertTrue(MeshInfo.of(mesh).sizes().getMin() > 0, "corners run the wrong way");
    Map<Integer, List<Integer>> sidesOfFace = new HashMap<>();
    for (int side = 0; side < mesh.elementFaces().length; side++) {
      sidesOfFace.computeIfAbsent(mesh.elementFaces()[side], _ -> new ArrayList<>()).add(side);
      if (mesh.dimension() == 1) {
        assertEquals(mesh.elementVertices()[side ^ 1], mesh.elementFaces()[side]);
      }
    }
    assertEquals(whole.faces(), sidesOfFace.size());
    sidesOfFace.forEach(
        (face, sides) -> {
          assertEquals(mesh.facePatch()[face] == MeshPart.INTERIOR ? 2 : 1, sides.size());
          if (sides.size() == 2 && mesh.dimension() == 2) {
            checkSameEdge(mesh, sides.get(0), sides.get(1));
          }
        });
  }

  private static void checkSameEdge(MeshPart mesh, int a, int b) {
    for (int end = 0; end < 2; end++) {
      assertEquals(
          mesh.elementVertices()[corner(mesh, a, end)],
          mesh.elementVertices()[corner(mesh, b, end)]);
    }
    for (int axis = 0; axis < 2; axis++) {
      double largest = 0;
      double mismatch = 0;
      for (int end = 0; end < 2; end++) {
        double here = mesh.corners()[2 * corner(mesh, a, end) + axis];
        double there = mesh.corners()[2 * corner(mesh, b, end) + axis];
        largest = Math.max(largest, Math.abs(here) + Math.abs(there));
        mismatch = here - there - mismatch;
      }
      assertEquals(0, mismatch, 4 * Math.ulp(Math.max(largest, 10)), "copies must be translates");
    }
  }

  /** The corner at the start (0) or the end (1) of a side's face, in the face's own direction. */
  private static int corner(MeshPart mesh, int side, int end) {
    return side - side % 3 + (side + (mesh.faceReversed()[side] ? 2 - end : 1 + end)) % 3;
  }

  /** Divides a mesh, and checks the parts against the whole and against their predicted sizes. */
  static List<MeshPart> checkParts(Mesh mesh, MeshPart whole, int ranks) {
    List<MeshPart> parts = Ranks.threads(ranks, mesh::part);
    assertArrayEquals(
        whole.elementIds(),
        parts.stream().flatMapToLong(part -> Arrays.stream(part.elementIds())).sorted().toArray());
    boolean inOrder =
        Arrays.equals(
            whole.elementIds(),
            parts.stream().flatMapToLong(part -> Arrays.stream(part.elementIds())).toArray());
    List<PartSize> sizes = new ArrayList<>();
    for (MeshPart part : parts) {
      checkRows(part, whole);
      sizes.add(new PartSize(part.elementCount(), checkNeighbours(part, parts), inOrder));
    }
    assertEquals(sizes, mesh.partSizes(ranks));
    return parts;
  }

  private static void checkRows(MeshPart part, MeshPart whole) {
    assertEquals(whole.whole(), part.whole());
    for (long[] ids : List.of(part.elementIds(), part.vertexIds(), part.faceIds())) {
      assertArrayEquals(Arrays.stream(ids).sorted().distinct().toArray(), ids);
    }
    int sides = part.dimension() + 1;
    for (int side = 0; side < part.elementFaces().length; side++) {
      int global = (int) part.elementIds()[side / sides] * sides + side % sides;
      int face = part.elementFaces()[side];
      assertEquals(whole.elementVertices()[global], part.vertexIds()[part.elementVertices()[side]]);
      assertEquals(whole.elementFaces()[global], part.faceIds()[face]);
      assertEquals(whole.faceReversed()[global], part.faceReversed()[side]);
      assertEquals(whole.facePatch()[whole.elementFaces()[global]], part.facePatch()[face]);
      for (int axis = 0; axis < 2; axis++) {
        assertEquals(
            whole.coordinate(global / sides, side % sides, axis),
            part.coordinate(side / sides, side % sides, axis));
      }
    }
  }

  private static List<PartSize.Shared> checkNeighbours(MeshPart part, List<MeshPart> parts) {
    List<PartSize.Shared> shared = new ArrayList<>();
    for (int rank = 0; rank < parts.size(); rank++) {
      int[] vertices = common(part.vertexIds(), parts.get(rank).vertexIds());
      if (rank != parts.indexOf(part) && vertices.length > 0) {
        int[] faces = common(part.faceIds(), parts.get(rank).faceIds());
        MeshPart.Neighbour neighbour = part.neighbours().get(shared.size());
        assertEquals(rank, neighbour.rank());
        assertArrayEquals(vertices, neighbour.vertices());
        assertArrayEquals(faces, neighbour.faces());
        shared.add(new PartSize.Shared(rank, vertices.length, faces.length));
      }
    }
    assertEquals(shared.size(), part.neighbours().size());
    return shared;
  }

  private static int[] common(long[] mine, long[] theirs) {
    return IntStream.range(0, mine.length)
        .filter(local -> Arrays.binarySearch(theirs, mine[local]) >= 0)
        .toArray();
  }
}

package kindred.internal.mesh;

import static kindred.internal.mesh.Meshes.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"1,1,0", "1,1,2", "2,1,0", "2,2,1", "1,5,0", "7,4,1"})
  void rectanglesHaveTheCountsOfADiskACylinderAndATorus(int nx, int ny, int refine) {
    long across = (long) nx << refine;
    long up = (long) ny << refine;
    MeshPart disk = Meshes.rectangle(nx, ny, refine).undivided();
    MeshPart cylinder = Meshes.rectangle(nx, ny, refine, "x").undivided();
    MeshPart torus = Meshes.rectangle(nx, ny, refine, "Y", "x").undivided();
    for (MeshPart mesh : List.of(disk, cylinder, torus)) {
      Invariants.checkWhole(mesh);
      assertEquals(2 * across * up, mesh.elementCount());
      assertEquals(6, MeshInfo.of(mesh).sizes().getSum(), 1e-14);
      assertEquals((across + 1) * (up + 1), MeshInfo.of(mesh).vertices());
    }
    assertEquals(across * (up + 1), cylinder.whole().vertices());
    assertEquals(across * up, torus.whole().vertices());
    assertEquals(3 * across * up, torus.whole().faces());
    assertEquals(
        Map.of("left", up, "right", up, "bottom", across, "top", across),
        MeshInfo.of(disk).boundaries());
    assertEquals(Map.of("bottom", across, "top", across), MeshInfo.of(cylinder).boundaries());
    assertEquals(List.of("left", "right"), Meshes.rectangle(nx, ny, refine, "x").periodicNames());
    assertNotEquals(disk.whole().fingerprint(), cylinder.whole().fingerprint());
  }

  @Test
  void boundariesLieWhereTheirNamesSay() {
    Map<String, double[]> axisAndLevel =
        Map.of(
            "left", new double[] {0, -1},
            "right", new double[] {0, 2},
            "bottom", new double[] {1, 0.5},
            "top", new double[] {1, 2.5});
    for (Mesh source : List.of(Meshes.rectangle(3, 2, 2), Meshes.interval(3, 2))) {
      MeshPart mesh = source.undivided();
      int sides = mesh.dimension() + 1;
      for (int side = 0; side < mesh.elementFaces().length; side++) {
        int patch = mesh.facePatch()[mesh.elementFaces()[side]];
        for (int step = 1; patch != MeshPart.INTERIOR && step < sides; step++) {
          double[] place = axisAndLevel.get(mesh.whole().patches().get(patch).getFirst());
          assertEquals(
              place[1], mesh.coordinate(side / sides, (side + step) % sides, (int) place[0]));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,3", "2,0", "3,2"})
  void intervalsRunFromLeftToRight(int cells, int refine) {
    int count = cells << refine;
    MeshPart open = Meshes.interval(cells, refine).undivided();
    MeshPart ring = Meshes.interval(cells, refine, "x").undivided();
    Invariants.checkWhole(open);
    Invariants.checkWhole(ring);
    assertEquals(count + 1, open.whole().vertices());
    assertEquals(count, ring.whole().vertices());
    for (int element = 0; element < count; element++) {
      assertEquals(-1 + 3.0 * element / count, ring.coordinate(element, 0, 0), 1e-15);
      assertEquals(
          ring.elementVertices()[2 * element + 1],
          ring.elementVertices()[2 * ((element + 1) % count)]);
    }
  }

  @Test
  void theCurveStepsFromCellToCell() {
    List<int[]> cells = new ArrayList<>();
    for (int i = 0; i < 1024; i++) {
      cells.add(new int[] {i / 32, i % 32});
    }
    cells.sort(
        Comparator.comparingLong(c -> HilbertCurve.position((c[0] + 0.5) / 32, (c[1] + 0.5) / 32)));
    for (int i = 1; i < cells.size(); i++) {
      int[] a = cells.get(i - 1);
      int[] b = cells.get(i);
      assertEquals(1, Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]));
    }
  }

  @Test
  void numberingOrderAndOrientationInTheFileChangeNoBit() throws IOException {
    MeshPart first = Meshes.read(shuffledGrid(0), "x", "y");
    Invariants.checkWhole(first);
    for (int seed = 1; seed < 20; seed++) {
      MeshPart other = Meshes.read(shuffledGrid(seed), "x", "y");
      assertEquals(first.whole(), other.whole());
      assertArrayEquals(first.corners(), other.corners());
      assertArrayEquals(first.elementVertices(), other.elementVertices());
      assertArrayEquals(first.faceReversed(), other.faceReversed());
    }
  }

  /** Four by four quadrilaterals: squares below, and above with errors as Gmsh makes them. */
  private Path shuffledGrid(long seed) throws IOException {
    Random random = new Random(seed);
    Random noise = new Random(1);
    List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(1, 25).boxed().toList());
    Collections.shuffle(numbers, random);
    String[] nodes = new String[25];
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      int row = i / 5;
      double error = row < 3 ? 0 : 1e-11;
      nodes[numbers.get(i) - 1] =
          (i % 5 + error * noise.nextGaussian()) + " " + (row + error * noise.nextGaussian());
      if (i % 5 < 4 && row < 4) {
        List<Integer> corners = new ArrayList<>(List.of(i, i + 1, i + 6, i + 5));
        Collections.rotate(corners, random.nextInt(4));
        elements.add(
            (random.nextBoolean() ? corners : corners.reversed())
                .stream()
                    .map(corner -> numbers.get(corner).toString())
                    .collect(Collectors.joining(" ", "3 0 ", "")));
      }
    }
    Collections.shuffle(elements, random);
    return Files.writeString(directory.resolve("grid.msh"), Meshes.gmsh(List.of(nodes), elements));
  }

  @Test
  void senselessOrHugeRequestsAreRefused() {
    assertRefused(() -> Meshes.interval(0, 0), "mesh.cells");
    assertRefused(() -> Meshes.interval(4, -1), "mesh.refine");
    assertRefused(() -> Meshes.interval(4, 64), "mesh.refine");
    assertRefused(() -> Meshes.interval(4, 0, "y"), "1D");
    assertRefused(() -> Meshes.rectangle(2, 2, 0, "z"), "\"z\"");
    assertRefused(() -> Meshes.rectangle(Integer.MAX_VALUE, Integer.MAX_VALUE, 0), "at most");
    assertRefused(() -> Meshes.rectangle(2, 2, 20), "1e12");
    assertRefused(() -> Meshes.rectangle(2, 2, 14).undivided(), "mesh.refine = 14");
    assertRefused(
        () -> Mesh.open(new MeshSpec(new MeshSpec.Interval(1, 0, 4), 0, List.of())), "lower");
  }

  @ParameterizedTest
  @CsvSource({
    "square-1, 1046, 400, 0, ''",
    "square-0.5, 4268, 400, 0, ''",
    "square-0.25, 16930, 400, 0, ''",
    "vortex-disk, 984, 314.159, 2e-3, outer",
    "disk, 3656, 3.14159, 4e-4, outer",
    "disk-fine, 13708, 3.14159, 1e-4, outer",
    "dmr, 19197, 4.49, 0, inflow outflow wall",
    "dmr-coarse, 1242, 4.49, 0, inflow outflow wall",
    "forward-step, 3676, 2.52, 0, inflow outflow wall",
    "forward-step-coarse, 618, 2.52, 0, inflow outflow wall",
    "wedge, 3078, 1.3660254037844386, 0, inflow outflow wall wedge",
    "box, 4916, 1, 0, bottom left right top"
  })
  void theShippedMeshesFillTheirDomains(
      String name, int triangles, double area, double lostToChords, String boundaries) {
    Mesh source = Meshes.open(Path.of("meshes", name + ".msh"), 0);
    MeshPart mesh = source.undivided();
    Invariants.checkWhole(mesh);
    MeshInfo info = MeshInfo.of(mesh);
    assertEquals(triangles, mesh.elementCount());
    assertEquals(area, info.sizes().getSum(), area * (lostToChords + 1e-13));
    assertEquals(boundaries, String.join(" ", info.boundaries().keySet()));
    assertTrue(info.angles().getMin() > 25);
    assertEquals(List.of(), source.notices());
  }
}

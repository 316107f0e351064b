package kindred.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kindred.internal.casefile.Case;
import kindred.internal.mesh.source.Diagonals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DiagonalsTest {
  private static Mesh open(Diagonals diagonals, int nx, int ny, int refine, List<String> periodic) {
    MeshSpec.Source square = new MeshSpec.Rectangle(-0.7, 0.7, -0.7, 0.7, nx, ny, diagonals);
    return Mesh.open(new MeshSpec(square, refine, periodic));
  }

  /** The triangles as sets of corners, after a change of the axes' signs and order. */
  private static Set<Set<List<Double>>> image(MeshPart mesh, int signX, int signY, int firstAxis) {
    Set<Set<List<Double>>> triangles = new HashSet<>();
    for (int e = 0; e < mesh.elementCount(); e++) {
      Set<List<Double>> corners = new HashSet<>();
      for (int c = 0; c < 3; c++) {
        double x = signX * mesh.coordinate(e, c, firstAxis);
        double y = signY * mesh.coordinate(e, c, 1 - firstAxis);
        corners.add(List.of(x + 0.0, y + 0.0));
      }
      triangles.add(corners);
    }
    return triangles;
  }

  @ParameterizedTest
  @CsvSource({
    "ALTERNATING, 6, 6, true, true, true",
    "ALTERNATING, 6, 5, true, false, false",
    "ALTERNATING, 7, 7, false, false, true",
    "CROSSED, 7, 7, true, true, true",
    "CROSSED, 3, 10, true, true, false"
  })
  void reflectionsGiveTheSameTrianglesToTheLastBit(
      Diagonals diagonals, int nx, int ny, boolean inX, boolean inY, boolean inDiagonal) {
    for (int refine = 0; refine < 3; refine++) {
      MeshPart mesh = open(diagonals, nx, ny, refine, List.of()).undivided();
      Set<Set<List<Double>>> triangles = image(mesh, 1, 1, 0);
      assertEquals(inX, triangles.equals(image(mesh, -1, 1, 0)));
      assertEquals(inY, triangles.equals(image(mesh, 1, -1, 0)));
      assertEquals(inDiagonal, triangles.equals(image(mesh, 1, 1, 1)));
    }
  }

  @ParameterizedTest
  @EnumSource(Diagonals.class)
  void everyPatternJoinsRefinesAndSplits(Diagonals diagonals) {
    for (int nx = 1; nx <= 4; nx++) {
      for (List<String> periodic : List.of(List.<String>of(), List.of("y"), List.of("x", "y"))) {
        Mesh source = open(diagonals, nx, 1 + nx % 3, 1, periodic);
        MeshPart mesh = source.undivided();
        Invariants.checkWhole(mesh);
        Invariants.checkParts(source, mesh, 3);
        int perCell = diagonals == Diagonals.CROSSED ? 16 : 8;
        assertEquals(perCell * nx * (1 + nx % 3), mesh.elementCount());
        assertEquals(1.96, MeshInfo.of(mesh).sizes().getSum(), 1e-14);
        assertEquals(4 - 2 * periodic.size(), mesh.whole().patches().size());
      }
    }
  }

  private static String fingerprint(String... settings) {
    return Mesh.open(Case.load("sod", List.of(settings)).mesh()).whole().fingerprint();
  }

  @Test
  void theKeyChoosesThePatternOfARectangleOnly() {
    String rectangle = "mesh.rectangle=[-0.7, 0.7, 0.1, 1]";
    String cells = "mesh.cells=[7, 6]";
    // Version 0.1.0 gave this fingerprint, which its checkpoints hold.
    String released = "8044919b51ef6710";
    assertEquals(released, fingerprint(rectangle, cells));
    assertEquals(released, fingerprint(rectangle, cells, "mesh.diagonals=right"));
    assertNotEquals(released, fingerprint(rectangle, cells, "mesh.diagonals=Alternating"));
    Meshes.assertRefused(() -> fingerprint(rectangle, "mesh.diagonals=cross"), "'crossed'");
    Meshes.assertRefused(() -> fingerprint("mesh.diagonals=crossed"), "with mesh.interval");
  }
}

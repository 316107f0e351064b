package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import kindred.internal.mesh.Meshes;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Walls that follow their curves. */
class CurvedFlowTest {
  private static final Path RESOURCES = Path.of("src/test/resources").toAbsolutePath();
  private static final Trial BEND = Trial.problem("bend");

  /** Gas at rest in the bend, which is closed. */
  private static final Trial CLOSED =
      BEND.with(
          "boundary.inlet.type=wall",
          "boundary.exit.type=wall",
          "initial.rho=1",
          "initial.u=0",
          "initial.v=0",
          "initial.p=1",
          "time.end=0.1");

  @TempDir Path directory;

  private String mesh(String source, double size, int order) throws Exception {
    Path file = directory.resolve(size + "-" + order + ".msh");
    Meshes.run(
        directory,
        "gmsh",
        "-2",
        "-order",
        "" + order,
        "-setnumber",
        "h",
        "" + size,
        Path.of(source).toAbsolutePath().toString(),
        "-o",
        file.toString());
    return "mesh.file=" + file;
  }

  private void assertOrder(
      Trial trial, String variable, String source, double size, int degree, int order)
      throws Exception {
    Summary coarse =
        trial.degree(degree).with(mesh(source, size, order), "time.steady=true").solve();
    Summary fine =
        trial.degree(degree).with(mesh(source, size / 3, order), "time.steady=true").solve();
    double found =
        Math.log(coarse.errors().get(variable).l2() / fine.errors().get(variable).l2())
            / Math.log(Math.sqrt((double) fine.elements() / coarse.elements()));
    assertTrue(found > degree + 0.6, "order " + found);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 1", "2, 2", "3, 3"})
  void theSupersonicVortexHasFullOrder(int degree, int orderOfMesh) throws Exception {
    assertOrder(BEND, "rho", "src/test/resources/meshes/bend.geo", 0.15, degree, orderOfMesh);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 1", "2, 2", "3, 4"})
  void soHasTheEntropyOverTheBump(int degree, int orderOfMesh) throws Exception {
    assertOrder(
        Trial.of("smooth-bump"), "entropy", "meshes/smooth-bump.geo", 0.3, degree, orderOfMesh);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void uniformStatesStayUniform(int degree) {
    Trial stream =
        CLOSED.with(
            "initial.u=0.5",
            "boundary.inlet.type=outflow",
            "boundary.exit.type=outflow",
            "boundary.default.type=outflow");
    for (Trial trial : List.of(CLOSED, stream)) {
      Summary end = trial.degree(degree).solve();
      for (double[] range : end.range().values()) {
        assertEquals(range[0], range[1], 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aBlastKeepsItsTotalsAndItsBits(int degree) {
    Trial blast = CLOSED.degree(degree).with("initial.p=if(x > y, 100, 0.01)", "time.end=0.08");
    Summary end = blast.solve();
    for (int c : new int[] {0, 3}) {
      assertEquals(1, end.finalTotals()[c] / end.initialTotals()[c], 1e-12);
    }
    assertEquals(end.stateHash(), blast.solve(3).stateHash());
  }

  @Test
  void refinementPutsItsNodesOnTheCurve() {
    double area = Math.PI * (20 * 20 - 0.5 * 0.5);
    Trial start = Trial.problem("cylinder", "initial.rho=1", "scheme.degree=1", "time.end=0");
    double coarse = start.solve().initialTotals()[0] - area;
    // The rebuilt curve is within 1e-5 of the radius, which is worth 0.025 of area.
    assertEquals(
        64 * Math.sin(Math.PI / 64) * area / Math.PI,
        start.with("mesh.refine=2").solve().initialTotals()[0],
        0.025);
    assertEquals(
        coarse,
        start.with("mesh.refine=2", "mesh.curved=false").solve().initialTotals()[0] - area,
        1e-10);
  }

  @Test
  void aPartitionedFileKeepsTheCurves() {
    Path parts = directory.resolve("parts.h5");
    Outcome.of("partition", RESOURCES.resolve("meshes/bend.msh"), "--parts", 2, "--output", parts)
        .succeeded();
    Trial brief = BEND.with("mesh.refine=1", "time.end=0.02");
    String hash = brief.solve().stateHash();
    assertEquals(hash, brief.with("mesh.file=" + parts).solve(2).stateHash());
    assertNotEquals(hash, brief.with("mesh.curved=false").solve().stateHash());
  }

  @Test
  void checkTellsCurvesFromCorners() {
    assertTrue(Outcome.of("check", BEND.name()).succeeded().out().contains("33 edges are curved"));
    assertFalse(Outcome.of("check", "wedge").succeeded().out().contains("curved"));
  }

  @Test
  void aCheckpointOfVersionOneKeepsItsPolygon() {
    String restart = "--restart=" + RESOURCES.resolve("output/checkpoint-v1-polygon.h5");
    String[] settings = {restart, "scheme.degree=1", "time.end=0.1", "mesh.curved=false"};
    assertEquals(
        Results.in(directory).run(BEND.name(), settings).hash(),
        Results.in(directory).run(BEND.name(), Arrays.copyOf(settings, 3)).hash());
    settings[3] = "mesh.curved=true";
    Results.in(directory).attempt("run", BEND.name(), settings).failed(2, "curved");
  }

  @Test
  @Tag("slow")
  void aCylinderShedsNoWakeInTime() {
    assertEquals(
        0, Trial.problem("cylinder").degree(3).solve().forces().get("cylinder.drag"), 0.002);
  }
}

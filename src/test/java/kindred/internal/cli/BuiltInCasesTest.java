package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in case reaches its end on a coarse mesh, with no setting but degree and epsilon. */
class BuiltInCasesTest {
  /** A figure of summary.json, and the bounds that the true solution suggests for it. */
  record Coarse(String name, String settings, String figure, double least, double most) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final String MESHES = "mesh.file=src/test/resources/cases/";

  private static final List<Coarse> CASES =
      List.of(
          new Coarse("123", "mesh.cells=48", "errors/rho/l1", 0, 0.03),
          new Coarse("becker", "mesh.cells=50 time.end=0.1", "errors/rho/l1", 0, 4e-3),
          new Coarse("couette", "mesh.cells=[2,4]", "range/temperature/1", 300.2, 300.6),
          new Coarse("cylinder", "time.end=0.05", "range/p/1", 1.02, 1.6),
          new Coarse("flat-plate", "time.tolerance=2", "residual", 0, 2),
          new Coarse(
              "viscous-shock-tube", "mesh.cells=[16,8] time.end=0.3", "range/rho/1", 100, 130),
          new Coarse("blast", "mesh.cells=48", "range/rho/1", 2.5, 7),
          new Coarse("broadwell", "mesh.cells=16", "range/rho/1", 4.5, 5.2),
          new Coarse("broadwell-shock", "mesh.cells=32", "errors/rho/l1", 0, 0.03),
          new Coarse("detonation", "mesh.cells=60", "errors/rho/l1", 0, 1.6),
          new Coarse("layered-acoustics", "mesh.cells=64", "errors/p/l1", 0, 0.06),
          new Coarse("maxwell", "mesh.cells=16", "errors/v/l1", 0, 2e-3),
          new Coarse("rotation", "mesh.cells=8", "errors/u/l1", 0, 0.13),
          new Coarse("shock-bubble", "mesh.cells=[12,3]", "range/G/1", 2.45, 2.6),
          new Coarse("water-air", "mesh.cells=100", "range/p/1", 0.99e9, 1.01e9),
          new Coarse("bump", "mesh.cells=40 time.end=100", "range/h/1", 0.4, 0.43),
          new Coarse(
              "island", "mesh.file=builtin:square-1.msh time.end=1", "range/max_depth/1", 1.3, 1.6),
          new Coarse("ritter", "mesh.cells=50", "errors/h/l1", 0, 5e-4),
          new Coarse("thacker", "mesh.cells=8", "range/h/1", 0.04, 0.11),
          new Coarse("burgers", "mesh.cells=32", "errors/u/l1", 0, 0.04),
          new Coarse("dam-break", "mesh.cells=48", "errors/h/l1", 0, 0.2),
          new Coarse("dmr", MESHES + "dmr.msh", "range/rho/1", 12, 25),
          new Coarse("forward-step", MESHES + "forward-step.msh", "range/p/1", 9, 15),
          new Coarse("four-quadrants", "mesh.cells=16", "range/rho/1", 1.45, 2.1),
          new Coarse("isentropic", "mesh.cells=32", "errors/rho/l1", 0, 3e-3),
          new Coarse("kpp", "mesh.cells=12", "range/u/1", 2 * Math.PI, 3.6 * Math.PI),
          new Coarse("leblanc", "mesh.cells=48", "errors/rho/l1", 0, 0.2),
          new Coarse("moving-vortex", "mesh.file=builtin:square-1.msh", "errors/rho/l2", 0, 0.5),
          new Coarse("sedov", "mesh.cells=12", "range/rho/1", 1.5, 6.5),
          new Coarse("shu-osher", "mesh.cells=48", "range/rho/1", 3.85, 5),
          new Coarse("sod", "mesh.cells=48", "errors/rho/l1", 0, 0.02),
          new Coarse("sod-2d", MESHES + "disk.msh", "range/rho/1", 0.8, 1.05),
          new Coarse("transport", "mesh.cells=32", "errors/u/l1", 0, 5e-3),
          new Coarse("naca", "time.tolerance=0.5", "residual", 0, 0.5),
          new Coarse("smooth-bump", "time.tolerance=1e-6", "errors/entropy/l2", 0, 2e-3),
          new Coarse("vortex", "mesh.refine=0", "errors/rho/l2", 0, 0.3),
          new Coarse("wedge", MESHES + "wedge.msh", "forces/wedge.fy", -2.6, -2.3));

  /** Water runs dry, and the pressure of sound is an excess. */
  private static final List<String> MAY_REACH_ZERO =
      List.of("island", "ritter", "thacker", "layered-acoustics");

  @TempDir Path directory;

  static Stream<Coarse> cases() {
    return CASES.stream();
  }

  @Test
  void noCaseIsLeftOut() {
    Stream<String> lines = Outcome.of("cases").succeeded().out().lines();
    assertEquals(
        cases().map(Coarse::name).sorted().toList(),
        lines.map(line -> line.substring(0, line.indexOf(' '))).sorted().toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reachesItsEnd(Coarse coarse) {
    Outcome.of("check", coarse.name).succeeded();
    assertReachesItsEnd(coarse, "0");
  }

  /**
   * A law with a non-conservative term, viscosity or dry land has no kinetic model, nor has a
   * steady run.
   */
  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void doesSoWithTheKineticModel(Coarse coarse) {
    if (!Outcome.of("cases", coarse.name)
            .succeeded()
            .out()
            .matches("(?s).*\\n(nonconservative|bed|steady|viscosity) =.*")
        && !coarse.name.equals("ritter")) {
      assertReachesItsEnd(coarse, "1e-9");
    }
  }

  private void assertReachesItsEnd(Coarse coarse, String epsilon) {
    // The quick tests give each case one degree, in turn.
    int turn = 1 + CASES.indexOf(coarse) % 3;
    for (int degree : Boolean.getBoolean("kindred.all") ? List.of(1, 2, 3) : List.of(turn)) {
      String[] settings =
          "%s scheme.degree=%s kinetic.epsilon=%s --ranks=1"
              .formatted(coarse.settings, degree, epsilon)
              .split(" ", -1);
      Results run = Results.in(directory).run(coarse.name, settings);
      String which = String.join(" ", settings) + ": ";
      assertEquals("finished", run.text("status"), which);
      double figure = run.number(coarse.figure);
      assertTrue(coarse.least < figure && figure < coarse.most, which + figure);
      for (String positive : List.of("rho", "p", "h")) {
        if (run.entry("range/" + positive) != null && !MAY_REACH_ZERO.contains(coarse.name)) {
          assertTrue(run.number("range/" + positive + "/0") > 0, which + positive);
        }
      }
    }
  }
}

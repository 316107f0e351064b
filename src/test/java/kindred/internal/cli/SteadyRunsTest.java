package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** time.steady, against exact steady states. */
class SteadyRunsTest {
  private static final String STEADY = "time.steady=true";

  @TempDir Path directory;

  @Test
  void anAerofoilHasItsLiftAndNoDrag() {
    Results run = Results.in(directory).run("naca", "--ranks=2");
    assertEquals("finished", run.text("status"));
    assertTrue(run.number("residual") < 1e-8 && run.number("steps") < 15);
    assertEquals(0, run.number("forces/airfoil.drag"), 3e-4);
    assertEquals(0.2865, run.number("forces/airfoil.lift"), 0.003);
    // A thin symmetric aerofoil has no moment about its quarter chord.
    assertEquals(0, run.number("forces/airfoil.moment"), 0.005);
  }

  @Test
  @Tag("slow")
  void anObliqueShockHasItsPressureAtDegreeThree() {
    anObliqueShockHasItsPressure(3);
  }

  @Test
  @Tag("slow")
  void soItHasWithAShock() {
    Map<String, Double> forces =
        Trial.of("naca", "define.speed=0.8", "define.alpha=1.25").degree(3).solve().forces();
    assertEquals(0.35, forces.get("airfoil.lift"), 0.01);
    assertEquals(0.02235, forces.get("airfoil.drag"), 0.00085);
  }

  @Test
  @Tag("slow")
  void aSlowStreamPastACylinderIsPotentialFlow() {
    Summary end = Trial.problem("cylinder", STEADY, "define.speed=0.05").degree(3).solve();
    assertEquals(-3, (end.range().get("p")[0] - 1) / (0.7 * 0.05 * 0.05), 0.09);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anObliqueShockHasItsPressure(int degree) {
    Trial wedge = Trial.of("wedge", STEADY);
    assertEquals(-2.467, wedge.degree(degree).solve().forces().get("wedge.fy"), 0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRiverJumpsBehindABump(int degree) {
    Results run = Results.in(directory).run("bump", STEADY, "scheme.degree=" + degree);
    assertEquals(0.413736, run.at("h", 2, 0), 0.004);
    assertEquals(0.18, run.at("hu", 20, 0), 0.0018);
  }

  /** Burgers' equation with the source u cos x has the steady state 2 + sin x. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aTypedLawWithASourceHasFullOrder(int degree) {
    Trial trial =
        Trial.problem(
                "layer",
                STEADY,
                "equation.viscous_x=0",
                "equation.nonconservative=u*ddx(u)",
                "source.u=u*cos(x)",
                "initial.u=2",
                "exact.u=2 + sin(x)",
                "boundary.default.type=inflow",
                "boundary.default.from=exact",
                "time.tolerance=1e-12")
            .degree(degree);
    assertTrue(
        Trial.order(trial.with("mesh.cells=8").l2("u"), trial.with("mesh.cells=16").l2("u"))
            > degree + 0.6);
  }

  @Test
  void aRestartEndsWithTheSameBits() {
    Results broken = Results.in(directory).run("smooth-bump", "time.max_steps=3");
    assertEquals("stopped", broken.text("status"));
    broken.run("smooth-bump", "--restart=auto");
    Results whole = Results.in(directory).run("smooth-bump");
    assertEquals(whole.hash(), broken.hash());
    assertArrayEquals(
        whole.column("history.csv", "residual"), broken.column("history.csv", "residual"));
  }

  @Test
  void ranksAgreeToTheTolerance() {
    Summary one = Trial.of("smooth-bump").solve();
    assertArrayEquals(
        one.range().get("p"), Trial.of("smooth-bump").solve(5).range().get("p"), 1e-7);
  }

  @Test
  void aToleranceOutOfReachIsNeverFinished() {
    Results run = Results.in(directory);
    run.attempt("run", "smooth-bump", "scheme.degree=1", "time.tolerance=1e-30")
        .failed(3, "No steady state");
    assertEquals("failed", run.text("status"));
  }

  @ParameterizedTest
  @CsvSource({
    "sedov, time.end=1, open boundary",
    "smooth-bump, kinetic.epsilon=1e-3, epsilon",
    "smooth-bump, output.average_from=1, average_from"
  })
  void whatCannotWorkIsRefused(String name, String setting, String fragment) {
    Results.in(directory).attempt("run", name, STEADY, setting).failed(2, fragment);
  }

  @Test
  @Tag("slow")
  void aCylinderHasNoDrag() {
    assertEquals(
        0,
        Trial.problem("cylinder", STEADY).degree(3).solve().forces().get("cylinder.drag"),
        0.002);
  }
}

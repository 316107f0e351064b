package kindred.internal.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that ignite, cool, grow, turn or fail. */
class StiffSourcesTest {
  /** The last place at which the first variable exceeds a level. */
  private static double front(Trial trial, double from, double to, double level) {
    Discretisation end = trial.finish();
    return DoubleStream.iterate(to, x -> x > from, x -> x - (to - from) / 400)
        .filter(x -> Trial.at(end, x) > level)
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void levequeAndYeesFrontMovesWithTheFlow(int degree) {
    for (String rate : List.of("1e3", "1e8")) {
      Trial trial =
          Trial.problem(
              "scalar",
              "equation.velocity=[1]",
              "mesh.cells=50",
              "initial.u=x < 0.3",
              "source.u=-%s*u*(u - 1)*(u - 0.5)".formatted(rate),
              "boundary.default.type=outflow",
              "mesh.periodic=[]",
              "time.end=0.3");
      assertEquals(0.6, front(trial.degree(degree), 0, 1, 0.5), 0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void detonationsHaveTheirTrueSpeed(int degree) {
    assertEquals(20.69, front(Trial.of("detonation").degree(degree), 15, 30, 1.34), 0.3);
    Trial sudden = Trial.problem("ignition", "define.K=1e6").degree(degree);
    assertEquals(0.75, front(sudden, 0, 1, 1.14), 0.03);
    Summary run = sudden.solve(3);
    assertTrue(run.range().get("fuel")[0] > -1e-12);
    assertEquals(sudden.solve().stateHash(), run.stateHash());
  }

  /** Undisturbed gas has √p = √0.1 − t, until it is cold. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gasCoolsToNothingAndStaysAdmissible(int degree) {
    Trial streams =
        Trial.problem(
                "tube",
                "mesh.cells=50",
                "initial.rho=1",
                "initial.u=if(x < 0.5, 1, -1)",
                "initial.p=0.1",
                "source.E=-5*rho^2*sqrt(p/rho)",
                "boundary.default.type=outflow",
                "time.end=0.4")
            .degree(degree);
    Summary run = streams.solve();
    assertEquals(0.5e-9, run.range().get("p")[0], 0.5e-9);
    assertEquals(1.8, run.finalTotals()[0], 1e-3);
  }

  /** Unlike a decay, these have no limit to fall back on, so the step resolves them. */
  @Test
  void growthAndOscillationAreResolved() {
    Trial uniform = Trial.of("maxwell", "mesh.cells=2", "initial.v=1", "time.end=1").degree(3);
    assertEquals(1, uniform.with("source.v=80*v").solve().range().get("v")[0] / Math.exp(80), 0.05);
    Trial turning = uniform.with("source.v=100*sigma", "source.sigma=-100*v");
    assertEquals(Math.cos(100), turning.solve().range().get("v")[0], 0.03);
  }

  /** Pareschi and Russo's equations, from data off equilibrium. */
  @ParameterizedTest
  @CsvSource({"1, 0.126748263", "1e-3, 0.013353233", "1e-6, 0.013475567"})
  void slowAndFastModesMayBeCoupled(double eps, double atEnd) {
    Trial uniform =
        Trial.problem(
            "jin-xin",
            "mesh.cells=8",
            "initial.u=pi/2",
            "initial.v=0.5",
            "source.u=-v",
            "source.v=u + (sin(u) - v)/" + eps,
            "time.end=5");
    assertEquals(atEnd, uniform.degree(3).solve().range().get("u")[0], 1e-6);
  }

  /** Quadratic drag is not stiff at rest, and Coulomb's has no root once the motion stops. */
  @Test
  void frictionSettles() {
    Trial uniform = Trial.of("maxwell", "mesh.cells=4", "initial.v=0");
    assertEquals(
        1e-4, uniform.with("source.v=1 - 1e8*v*abs(v)").solve().range().get("v")[1], 1e-10);
    assertEquals(
        0,
        uniform.with("initial.v=1", "source.v=-3*sign(v) - 1e3*v").solve().range().get("v")[1],
        1e-9);
  }

  @Test
  void aSourceWithoutAnAdmissibleSolutionNamesThePlaceAndTheState() {
    Trial drained = Trial.of("sod", "mesh.cells=20", "source.E=-10*(x > 0.8)");
    Failure failure = assertThrows(Failure.class, drained::solve);
    assertEquals(Failure.Kind.INADMISSIBLE, failure.kind());
    assertTrue(
        failure.getMessage().matches(".*source .*rho = .*p = .* at x = (0.[89]|1).*"),
        failure.getMessage());
    assertEquals(
        failure.getMessage(), assertThrows(Failure.class, () -> drained.solve(3)).getMessage());
  }
}

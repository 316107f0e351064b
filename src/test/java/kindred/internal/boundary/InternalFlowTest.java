package kindred.internal.boundary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import kindred.internal.failure.Failure;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reservoirs, outlets and discharges, against the steady flows that they must settle on. */
class InternalFlowTest {
  private static void assertUniform(double expected, Summary run, String variable, double share) {
    assertArrayEquals(
        new double[] {expected, expected}, run.range().get(variable), Math.abs(share * expected));
  }

  /** The speed of air that expands from 300 K by a ratio of pressures. */
  private static double speed(double ratio) {
    return Math.sqrt(7 * 287 * 300 * (1 - Math.pow(ratio, 2.0 / 7)));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "2, 1e-9"})
  void aDuctSettlesAtTheIsentropicSpeed(int degree, double epsilon) {
    assertEquals(133.7, speed(0.9), 0.05);
    assertUniform(
        speed(0.9), Trial.problem("duct").degree(degree).epsilon(epsilon).solve(), "u", 1e-5);
  }

  @Test
  void aReservoirGivesTheFlowItsAngle() {
    Summary run =
        Trial.problem(
                "duct",
                "mesh.rectangle=[0, 1, 0, 1]",
                "mesh.cells=3",
                "mesh.periodic=[y]",
                "initial.v=0")
            .with("boundary.left.angle=30")
            .solve();
    assertUniform(speed(0.9) / 2, run, "v", 1e-4);
  }

  /** The gas comes back at the entropy that it had at the start. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aReversedDuctSettles(int degree) {
    Summary run = Trial.problem("duct", "boundary.right.p=1.1e5").degree(degree).solve();
    assertUniform(-speed(1 / 1.1) * Math.pow(1.1, 1.0 / 7), run, "u", 1e-4);
  }

  @Test
  void aDuctChokes() {
    Summary run = Trial.problem("duct", "boundary.right.p=1e3", "time.end=0.3").solve();
    assertUniform(Math.sqrt(1.4 * 287 * 300 / 1.2), run, "u", 0.01);
  }

  /**
   * With the area 1 + 2.2 (x − 1.5)² on [0, 3], and 0.6784 of the total pressure at the exit, the
   * quasi-1D relations put the shock at x = 2.0993.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aLavalNozzleHasItsShockInPlace(int degree) {
    Discretisation end =
        Trial.problem(
                "duct",
                "mesh.interval=[0, 3]",
                "mesh.cells=60",
                "boundary.right.p=67840",
                "time.end=0.25")
            .with(
                "define.g=-4.4*(x - 1.5)/(1 + 2.2*(x - 1.5)^2)*u",
                "source.rho=g*rho",
                "source.rho_u=g*rho_u",
                "source.E=g*(E + p)")
            .degree(degree)
            .finish();
    double steepest = 0;
    double place = 0;
    for (double x = 1.6; x < 2.9; x += 0.005) {
      double rise = Trial.at(end, x + 0.01) - Trial.at(end, x - 0.01);
      place = rise > steepest ? x : place;
      steepest = Math.max(steepest, rise);
    }
    assertEquals(2.0993, place, 2 * 0.05);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 3", "2, 0, 3", "3, 0, 3", "2, 1e-9, 3", "2, 0, -1"})
  void aRiverTakesItsDischargeAndItsDepth(int degree, double epsilon, double q) {
    Trial river =
        Trial.problem(
                "channel",
                "boundary.left={type='discharge', q=" + q + "}",
                "boundary.right={type='outlet', h=1.5}")
            .with("source.hu=-0.03*(hu - " + q + ")", "mesh.cells=6", "time.end=2000");
    Summary run = river.degree(degree).epsilon(epsilon).solve();
    assertUniform(q, run, "hu", 1e-5);
    assertUniform(1.5, run, "h", 1e-5);
  }

  /** Even as a bore into shallow water, a discharge delivers exactly its volume. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 0.01})
  void aDischargeFillsABasin(double depth) {
    Summary run =
        Trial.problem(
                "channel",
                "mesh.rectangle=[0, 100, 0, 10]",
                "mesh.cells=[20, 2]",
                "initial.v=0",
                "initial.h=" + depth)
            .with("boundary.left={type='discharge', q='if(t < 7, 1.5, 0)'}", "time.end=20")
            .solve();
    assertEquals(10 * 1.5 * 7, run.finalTotals()[0] - run.initialTotals()[0], 1e-3);
  }

  @Test
  void aPumpTakesNoMoreThanCanReachIt() {
    Summary run =
        Trial.problem("channel", "boundary.left={type='discharge', q=-100}", "time.end=10").solve();
    assertEquals(8.0 / 27 * 2 * Math.sqrt(2 * 9.81) * 10, 200 - run.finalTotals()[0], 0.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channel | boundary.left={type='reservoir'}       | needs equation.name = "euler"
          duct    | boundary.left={type='discharge', q=1}  | needs equation.name = "shallow-water"
          scalar  | boundary.left={type='outlet'}          | formulas that read the inner state
          duct    | boundary.left.total_temperature=-3     | must be greater than 0
          duct    | boundary.right.p=x - 2                 | [boundary.right]
          duct    | boundary.right.u=1                     | does not go with
          duct    | boundary.left.angle=10                 | does not go with
          channel | boundary.left={type='discharge'}       | boundary.left.q is missing
          """)
  void badConditionsAreRefusedByName(String problem, String setting, String message) {
    Failure failure = assertThrows(Failure.class, Trial.problem(problem, setting)::solve);
    assertEquals(Failure.Kind.INPUT, failure.kind());
    assertTrue(failure.getMessage().contains(message), failure.getMessage());
  }
}

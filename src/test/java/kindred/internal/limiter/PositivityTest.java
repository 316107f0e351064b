package kindred.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.space.Field;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random Riemann data between walls: ratios up to 1e8, and Mach numbers up to 20. */
class PositivityTest {
  private static final double[] EPSILONS = {0, 0, 1e-9, 1e-3, 1};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 45));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onAnInterval(int seed) {
    Random random = new Random(seed * 7919L);
    Trial tube =
        Trial.of("blast", "mesh.cells=24", "define.left=x < " + random.nextDouble(0.2, 0.8));
    assertPositiveAndConserved(riemann(tube, random, "u"), seed, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onGradedTriangles(int seed) {
    Random random = new Random(seed * 104729L);
    Trial box =
        Trial.problem(
            "stream",
            Trial.GRADED,
            "boundary.default.type=wall",
            "define.left=y - 0.6 < (" + random.nextDouble(-1, 2) + ")*(x - 0.7)");
    assertPositiveAndConserved(riemann(box, random, "u", "v"), seed, 20);
  }

  private static Trial riemann(Trial trial, Random random, String... velocities) {
    double[] rho = {1, Math.pow(10, -random.nextInt(9))};
    double[] p = {1, Math.pow(10, random.nextInt(-8, 9))};
    Trial data = trial.with(sides("rho", rho), sides("p", p), "time.end=1e9");
    for (String velocity : velocities) {
      double[] speed = new double[2];
      for (int side = 0; side < 2; side++) {
        double mach = random.nextDouble(-20, 20) / Math.sqrt(velocities.length);
        speed[side] = mach * Math.sqrt(1.4 * p[side] / rho[side]);
      }
      data = data.with(sides(velocity, speed));
    }
    return data;
  }

  private static String sides(String variable, double[] values) {
    return "initial.%s=if(left, %s, %s)".formatted(variable, values[0], values[1]);
  }

  /** Admissible coefficients make the whole polynomial admissible. */
  private static void assertPositiveAndConserved(Trial data, int seed, int steps) {
    Trial trial = data.degree(1 + seed % 3).epsilon(EPSILONS[seed % EPSILONS.length]);
    Discretisation part = trial.start();
    Field u = part.solver().solution();
    double[] before = Measures.totals(part.space(), u);
    int energy = before.length - 1;
    for (int step = 0; step < steps; step++) {
      part.solver().step(1e9);
      for (int node = 0; node < part.space().nodeCount(); node++) {
        assertTrue(part.equation().admissible(u.values(), u.at(node)), trial::toString);
      }
    }
    double[] after = Measures.totals(part.space(), u);
    assertEquals(1, after[0] / before[0], 1e-12, trial::toString);
    assertEquals(1, after[energy] / before[energy], 1e-12, trial::toString);
  }

  /**
   * A bound that widened in every step would drain the hot centre, until its sound stopped the run.
   */
  @Test
  void theCentreOfABlastKeepsItsDensityThroughManyShortSteps() {
    Summary run =
        Trial.of("sedov", "mesh.cells=12", "time.max_steps=1000").degree(1).epsilon(1e-9).solve();
    assertEquals(1, run.time());
    assertTrue(run.range().get("rho")[0] > 0.01);
  }
}

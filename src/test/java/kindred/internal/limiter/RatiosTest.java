package kindred.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ratios that a gas carries, and quantities that may be zero. */
class RatiosTest {
  private static final double ROUND_OFF = 1e-12;

  private static final Trial BAND =
      Trial.of(
          "src/test/resources/laws/mass-fraction.toml",
          "define.Y=rY/rho",
          "output.fields=[Y, u, p]");

  private static void assertWithin(double low, double high, double[] range) {
    assertTrue(range[0] > low - ROUND_OFF && range[1] < high + ROUND_OFF, Arrays.toString(range));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aMassFractionKeepsItsRangeWithNoKey(int degree) {
    for (double epsilon : new double[] {0, 1e-9}) {
      Summary run = BAND.degree(degree).epsilon(epsilon).solve();
      assertWithin(0, 1, run.range().get("Y"));
      assertTrue(run.range().get("Y")[1] > 0.97);
      assertArrayEquals(run.initialTotals(), run.finalTotals(), 1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theHeatThatItHoldsLeavesThePressureUniform(int degree) {
    Summary run = BAND.with("define.heat=25").degree(degree).solve();
    assertWithin(0, 1, run.range().get("Y"));
    assertArrayEquals(new double[] {1, 1}, run.range().get("p"), 1e-9);
    assertArrayEquals(new double[] {1, 1}, run.range().get("u"), 1e-9);
  }

  static IntStream seeds() {
    return IntStream.range(0, 6);
  }

  /** Shocks cross the dye, on intervals and on triangles. */
  @ParameterizedTest
  @MethodSource("seeds")
  void throughShocks(int seed) {
    Random random = new Random(seed);
    double low = seed % 3 == 0 ? 0 : random.nextDouble(0.1, 0.4);
    String ratio = "if(x < %s, %s, 0.9)".formatted(random.nextDouble(0.45, 0.6), low);
    String density = "if(inside, 1, %s)".formatted(random.nextDouble(0.01, 0.5));
    Trial trial =
        seed < 3
            ? BAND.with("define.inside=x < 0.4", "initial.m=0", "initial.E=if(inside, 25, 0.25)")
                .with("initial.rY=" + density + "*" + ratio)
            : Trial.of("src/test/resources/laws/tracer.toml", "mesh.cells=8", "time.end=0.2")
                .with("initial.dye=" + density + "*" + ratio)
                .with("define.Y=dye/rho", "output.fields=[Y]");
    trial = trial.with("initial.rho=" + density).degree(1 + seed % 3);
    Summary run = trial.solve();
    assertWithin(low, 0.9, run.range().get("Y"));
    int last = run.finalTotals().length - 1;
    assertEquals(run.initialTotals()[last], run.finalTotals()[last], 1e-13);
    assertEquals(run.stateHash(), trial.solve(3).stateHash());
  }

  /** These data are smooth, so nothing but the key holds them. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aQuantityAndItsComplementStayNonnegative(int degree) {
    Trial wave =
        BAND.with("mesh.cells=16", "initial.E=3", "initial.rY=sin(pi*(x - 0.01))^2").degree(degree);
    Summary run = wave.with("equation.nonnegative=[\"rY\", \"rho - rY\"]").solve();
    assertWithin(0, 1, run.range().get("Y"));
    assertTrue(run.range().get("Y")[1] > 0.9);
  }

  /** The right-going wave u + v is no ratio, and has no bounds of its own. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anyLinearCombinationCanBeHeld(int degree) {
    Trial waves =
        BAND.with(
                "equation.flux_x=[\"m\", \"rho\", \"E\", \"rY\"]",
                "initial.rho=exp(-400*(x - 0.5)^2)",
                "initial.m=0",
                "mesh.cells=20",
                "initial.rY=0",
                "define.Y=rho + m",
                "output.fields=[Y]")
            .degree(degree);
    assertTrue(waves.solve().range().get("Y")[0] < -1e-6);
    Summary held = waves.with("equation.nonnegative=[\"rho + m\", \"rho - m\"]").solve();
    assertTrue(held.range().get("Y")[0] > -ROUND_OFF);
  }

  @Test
  void negativeDataAreRefused() {
    Trial trial = BAND.with("equation.nonnegative=[\"rho - rY\"]", "initial.rY=2*x");
    String message = assertThrows(Failure.class, trial::solve).getMessage();
    assertTrue(message.contains("rho - rY = -"), message);
  }
}

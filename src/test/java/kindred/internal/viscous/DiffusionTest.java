package kindred.internal.viscous;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Viscous terms in typed-in laws, against exact solutions. */
class DiffusionTest {
  private static final Trial LAYER = Trial.problem("layer");

  /** The coarsest mesh takes explicit steps at degree 1, and the finest implicit ones. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void burgersFrontHasFullOrder(int degree) {
    double[] errors =
        IntStream.of(40, 80, 160)
            .mapToDouble(
                cells ->
                    Trial.problem("viscous-burgers", "mesh.cells=" + cells).degree(degree).l2("u"))
            .toArray();
    assertTrue(Trial.order(errors[0], errors[1]) > degree + 0.7);
    assertTrue(Trial.order(errors[1], errors[2]) > degree + 0.7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void soHasHeatWithMovingBoundaryValues(int degree) {
    Trial heat = Trial.problem("heat").degree(degree);
    assertTrue(Trial.order(heat.l2("u"), heat.with("mesh.cells=16").l2("u")) > degree + 0.7);
  }

  /** The explicit step would need 1,400, 7,000 and 20,000. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void stiffDiffusionTakesTheStepOfTheWaves(int degree) {
    assertTrue(
        Trial.problem("viscous-burgers", "mesh.cells=160").degree(degree).solve().steps() < 400);
  }

  /** Barenblatt's solution of u_t = (u²)_xx has a front, and is zero beyond it. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPorousMediumStaysNonnegative(int degree) {
    String exact = "max(0, 0.3 - x^2/(12*(t + 0.01)^(2/3)))/(t + 0.01)^(1/3)";
    Summary end =
        LAYER
            .degree(degree)
            .with(
                "equation.viscous_x=ddx(u^2)",
                "equation.nonnegative=u",
                "initial.u=" + exact,
                "exact.u=" + exact,
                "time.end=0.05")
            .solve();
    assertEquals(0, end.errors().get("u").l1(), 3e-3);
    assertTrue(end.range().get("u")[0] > -1e-12);
    assertEquals(end.initialTotals()[0], end.finalTotals()[0], 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSteadyWallOfTwoLayersConductsInSeries(int degree) {
    Trial wall =
        LAYER
            .degree(degree)
            .with(
                "equation.viscous_x=if(x < 0, 1, 10)*ddx(u)",
                "time.steady=true",
                "initial.u=0",
                "boundary.default.type=inflow",
                "boundary.default.u=x",
                "exact.u=if(x < 0, 9 + 20*x, 9 + 2*x)/11");
    assertEquals(0, wall.l2("u"), 1e-3);
  }

  /** The mode cos πx decays at the sum of both rates, towards the forced one. */
  @ParameterizedTest
  @CsvSource({"1, 10", "2, 10", "3, 10", "2, 1e6"})
  void aSourceMayJoinIn(int degree, double rate) {
    Trial trial =
        LAYER
            .degree(degree)
            .with(
                "define.k=" + rate,
                "initial.u=0",
                "source.u=k*(cos(pi*x) - u)",
                "exact.u=k/(k + pi^2)*(1 - exp(-(k + pi^2)*t))*cos(pi*x)",
                "time.end=0.1");
    assertEquals(0, trial.l2("u"), Math.pow(0.03, degree) / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aDiffusivityMayGrowFromZero(int degree) {
    Trial trial =
        LAYER
            .degree(degree)
            .with(
                "equation.viscous_x=t*ddx(u)",
                "initial.u=cos(pi*x)",
                "exact.u=exp(-pi^2*t^2/2)*cos(pi*x)",
                "time.end=0.5");
    assertEquals(0, trial.l2("u"), Math.pow(0.03, degree) / 10);
  }

  /** Two species that diffuse and turn into each other, with no flux of their own. */
  @Test
  void aSystemMayHaveNothingButDiffusion() {
    Trial pair =
        LAYER.with(
            "equation.variables=[u,w]",
            "equation.viscous_x=[\"ddx(u)\",\"ddx(w)\"]",
            "source.u=w",
            "source.w=-u",
            "initial.u=cos(pi*x)",
            "initial.w=0",
            "exact.w=-exp(-pi^2*t)*sin(t)*cos(pi*x)",
            "time.end=0.2");
    assertEquals(0, pair.l2("w"), 1e-5);
  }

  /** From explicit steps at the start to implicit ones, at any cell Reynolds number. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void noiseDecaysAndKeepsItsTotalAndItsBits(int seed) {
    Random random = new Random(seed);
    Trial noise =
        Trial.problem(
                "heat",
                "mesh.cells=[%s,%s]".formatted(3 + random.nextInt(3), 4 + random.nextInt(12)),
                "mesh.periodic=x",
                "boundary.default.type=wall",
                "define.nu=" + Math.pow(10, random.nextDouble(-4, 1)),
                "equation.flux_x=u",
                "equation.viscous_y=nu*(2*ddy(u) + ddx(u))",
                "equation.viscous_x=nu*(ddx(u) + ddy(u))",
                "initial.u=2 + sin(1e5*x^2 + 3e5*y)",
                "time.end=1e6",
                "time.max_steps=100")
            .degree(1 + seed % 3);
    Summary end = noise.solve();
    assertEquals(2, end.range().get("u")[0], 1);
    assertEquals(2, end.range().get("u")[1], 1);
    assertEquals(end.initialTotals()[0], end.finalTotals()[0], 1e-12);
    assertEquals(end.stateHash(), noise.solve(3).stateHash());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation.viscous_x=-ddx(u) | negative diffusivity",
        "equation.viscous_x=ddx(u)^2 | one ddx() or ddy() as a factor",
        "equation.viscous_x=ddx(if(x < 0, 1, 2)*u) | must not jump",
        "equation.viscous_y=ddx(u) | interval",
        "kinetic.epsilon=1e-3 | viscous law",
        "scheme.residual=psi | viscous law",
        "scheme.mass=lumped | viscous law",
        "boundary.default.type=no-slip | navier-stokes"
      })
  void whatCannotWorkIsRefused(String setting, String fragment) {
    String message = assertThrows(Failure.class, LAYER.with(setting)::solve).getMessage();
    assertTrue(message.contains(fragment), message);
  }
}

package kindred.internal.source;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleFunction;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stiff relaxation keeps the order and the step, and has the right limit. */
class RelaxingSystemsTest {
  private static final double[] TIMES = {1, 1e-2, 1e-3, 1e-5, 1e-10};

  /** The error falls at order d + 0.7 for every relaxation time, in about as many steps. */
  private static void assertUniformOrder(
      int degree, double[] times, DoubleFunction<Trial> coarse, String finer, double ratio) {
    long mildest = 0;
    for (double time : times) {
      Trial trial = coarse.apply(time).degree(degree);
      Summary fine = trial.with(finer).solve();
      double order = Math.log(trial.l2("v") / fine.errors().get("v").l2()) / Math.log(ratio);
      assertTrue(order > degree + 0.7, "order " + order + " at " + time);
      mildest = mildest == 0 ? fine.steps() : mildest;
      assertEquals(1, (double) fine.steps() / mildest, 0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void maxwellsFluidKeepsItsOrder(int degree) {
    assertUniformOrder(
        degree, TIMES, tau -> Trial.of("maxwell", "define.tau=" + tau), "mesh.cells=64", 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void soDoesItOnUnstructuredTriangles(int degree) {
    assertUniformOrder(
        degree,
        TIMES,
        tau -> Trial.problem("plane-maxwell", "define.tau=" + tau, "time.end=12"),
        "mesh.file=builtin:square-0.5.msh",
        Math.sqrt(4268 / 1046.0));
  }

  /** A wave is manufactured, whose stress relaxes at rates from 1 to 1e10. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRateMayVaryByTenOrders(int degree) {
    Trial wave =
        Trial.of(
            "maxwell",
            "define.stress=0.1*k*cos(k*x)*exp(-t)",
            "source.sigma=10^(5 + 5*sin(k*x))*(stress - sigma) - 11*stress",
            "source.v=exp(-t)*sin(k*x)*(0.1*k^2 - 1)",
            "initial.sigma=0.1*k*cos(k*x)",
            "exact.v=exp(-t)*sin(k*x)");
    assertUniformOrder(degree, new double[] {0}, _ -> wave, "mesh.cells=64", 2);
  }

  /** The values are those of spectral solutions. Broadwell's data are far from equilibrium. */
  @ParameterizedTest
  @CsvSource({
    "broadwell, 1, 4.362620894",
    "broadwell, 0.01, 4.387584802",
    "jin-xin, 1, 0.72119172",
    "jin-xin, 0.01, 0.39918530",
    "jin-xin, 1e-10, 0.39375000"
  })
  void meetsKnownValues(String name, double eps, double atZero) {
    Trial trial = name.equals("broadwell") ? Trial.of(name) : Trial.problem(name);
    assertEquals(
        atZero,
        Trial.at(trial.with("define.eps=" + eps, "mesh.cells=128").degree(3).finish(), 0),
        1e-7);
  }

  /**
   * In the limit, Burgers' equation has a fan from x = −0.6, and a shock of speed 0.25 from 0.2.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRiemannProblemTendsToThatOfTheLimit(int degree) {
    Trial trial =
        Trial.problem(
                "jin-xin",
                "mesh.interval=[-1, 1]",
                "mesh.periodic=[]",
                "boundary.default.type=outflow",
                "define.f=u^2/2",
                "define.eps=1e-9",
                "initial.u=if(abs(x + 0.2) < 0.4, 0.8, -0.3)",
                "initial.v=0",
                "exact.u=if(x > 0.35, -0.3, max(-0.3, min(0.8, (x + 0.6)/0.6)))",
                "time.end=0.6")
            .degree(degree);
    Summary fine = trial.with("mesh.cells=200").solve();
    assertTrue(
        fine.errors().get("u").l1()
            < 0.3 * trial.with("mesh.cells=50").solve().errors().get("u").l1());
    assertArrayEquals(new double[] {-0.3, 0.8}, fine.range().get("u"), 0.005);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scheme.degree=3",
        "kinetic.epsilon=1e-9",
        "scheme.mass=lumped",
        "scheme.residual=psi",
        "scheme.corrections=5"
      })
  void everySchemeFindsBroadwellsShock(String scheme) {
    Trial stiff = Trial.of("broadwell-shock", "define.eps=1e-9", scheme);
    Summary run = stiff.solve();
    assertEquals(0, run.errors().get("rho").l1(), 0.04);
    assertEquals(1, (double) run.steps() / stiff.with("define.eps=0.02").solve().steps(), 0.1);
    assertEquals(run.stateHash(), stiff.solve(3).stateHash());
  }

  /** Each formula has its own rounding, which a rate of 1e10 would magnify. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void totalsThatTheSourceLeavesAloneAreKept(int degree) {
    Summary run =
        Trial.of(
                "broadwell",
                "equation.flux_x=[rho, 0, -z]",
                "initial.rho=right",
                "initial.m=resting",
                "initial.z=left",
                "source.rho=1e10*(m^2 - rho*z)",
                "source.m=1e10*z*rho - m*m*1e10",
                "source.z=(m*m - z*rho)/1e-10")
            .degree(degree)
            .solve();
    double[] before = run.initialTotals();
    double[] after = run.finalTotals();
    assertEquals(before[0] + 2 * before[1] + before[2], after[0] + 2 * after[1] + after[2], 1e-13);
    assertEquals(before[0] - before[2], after[0] - after[2], 1e-13);
    assertNotEquals(before[1], after[1], 0.01);
  }
}

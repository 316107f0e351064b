package kindred.internal.boundary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What leaves through inflow, farfield and outflow, and what may come in. */
class OpenBoundaryTest {
  private static final String[] FAR = {
    "boundary.default.type=farfield",
    "boundary.default.rho=1.4",
    "boundary.default.u=0",
    "boundary.default.p=1"
  };
  private static final String[] STRIP = {
    "mesh.rectangle=[0, 1, 0, 0.1]", "mesh.cells=[20, 2]", "initial.v=0"
  };

  /** The gas of the tube, typed in; with a bound on its speed, nothing is known of its waves. */
  private static final List<String> TYPED =
      List.of(
          "equation.name=custom",
          "equation.variables=[rho, u, p]",
          "define.P=0.4*(p - u^2/(2*rho))",
          "equation.flux_x=['u', 'u^2/rho + P', '(p + P)*u/rho']");

  private static double furthest(Summary run, String variable, double from) {
    double[] range = run.range().get(variable);
    return Math.max(range[1] - from, from - range[0]);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "2, 1e-9", "2, 0.01"})
  void nothingEntersASupersonicStream(int degree, double epsilon) {
    Trial stream =
        Trial.problem("tube", STRIP)
            .with("initial.u=2", "time.end=0.05", "boundary.default.type=wall")
            .with("boundary.left={type='inflow', from='initial'}")
            .with("boundary.right={type='farfield', rho=0.7, u=1.8, v=0.3, p=0.4}");
    assertEquals(0, furthest(stream.degree(degree).epsilon(epsilon).solve(), "p", 1), 1e-12);
  }

  /** The typed-in gas calls its momentum u and its energy p, so that it fits the tube's data. */
  @ParameterizedTest
  @CsvSource({"built-in, 0", "built-in, 1e-9", "typed, 0", "bounded, 0"})
  void aHotSpotLeavesAtFullOrder(String law, double epsilon) {
    Trial spot =
        Trial.problem("tube", FAR)
            .with(
                "define.r=1.4 - 0.7*exp(-((x - 0.75 - 0.5*t)/0.1)^2)",
                "initial.rho=r",
                "exact.rho=r")
            .with("time.end=0.5", "initial.u=0.5", "boundary.default.u=0.5");
    if (!law.equals("built-in")) {
      spot =
          spot.with(TYPED.toArray(String[]::new))
              .with(
                  "initial.u=r/2",
                  "initial.p=2.5 + r/8",
                  "boundary.default.u=0.7",
                  "boundary.default.p=2.675")
              .with("equation.max_speed=" + (law.equals("typed") ? "auto" : "2"));
    }
    for (int degree = 1; degree <= 3; degree++) {
      Trial coarse = spot.degree(degree).epsilon(epsilon).with("mesh.cells=" + 120 / degree);
      double order = Trial.order(coarse.l2("rho"), coarse.with("mesh.refine=1").l2("rho"));
      assertTrue(order > degree + 0.8, "degree " + degree + ": " + order);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"farfield", "outflow"})
  void aPlaneSoundWaveIsNotReflected(String kind) {
    Trial pulse =
        Trial.problem("tube", "define.f=1e-3*exp(-((x - 0.5)/0.1)^2)", "time.end=0.9")
            .with("initial.rho=1.4 + f", "initial.u=f/1.4", "initial.p=1 + f");
    pulse = kind.equals("farfield") ? pulse.with(FAR) : pulse;
    Trial strip =
        pulse
            .with(STRIP)
            .with("mesh.cells=[40, 4]", "boundary.top.type=wall", "boundary.bottom.type=wall");
    for (Trial trial :
        List.of(
            pulse.degree(1).with("mesh.cells=160"),
            pulse.degree(2),
            pulse.degree(3),
            pulse.epsilon(1e-9),
            kind.equals("farfield") ? strip.with("boundary.default.v=0") : strip)) {
      assertEquals(0, furthest(trial.solve(), "p", 1), 1e-6, trial.toString());
    }
  }

  /** Behind a shock at Mach 1.5, the pressure is 2.4583 and the flow is subsonic. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aShockLeavesThroughAnOutflow(int degree) {
    Trial shock =
        Trial.problem(
                "tube",
                "initial.rho=if(x < 0.5, 2.606897, 1.4)",
                "initial.u=if(x < 0.5, 0.694444, 0)")
            .with("initial.p=if(x < 0.5, 2.458333, 1)", "time.end=0.8");
    assertEquals(0, furthest(shock.degree(degree).solve(), "p", 2.458333), 0.02);
  }

  /** Gas at rest that vents into almost nothing flows out at (5/6)^6 ρc. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aVentChokes(boolean typed) {
    Trial vent = Trial.problem("tube", "time.end=0.8", "boundary.left.type=wall").with(FAR);
    vent =
        typed
            ? vent.with(TYPED.toArray(String[]::new)).with("initial.p=2.5", "equation.momentum=[u]")
            : vent;
    Summary run = vent.with("boundary.default.rho=1e-3", "boundary.default.p=1e-3").solve();
    assertEquals(1.4 * Math.pow(5.0 / 6, 6), (1.4 - run.finalTotals()[0]) / 0.8, 0.01);
  }

  /** The inlet fixes u + 2√(gh) up to a weak bore, and the open end keeps u − 2√(gh): u = 1/2. */
  @Test
  void aRiverBecomesUniform() {
    Summary run =
        Trial.problem(
                "channel",
                "boundary.left={type='inflow', h=2, u='min(1, t/10)'}",
                "boundary.right.type=outflow")
            .solve();
    assertEquals(0, furthest(run, "u", 0.5), 1e-3);
    assertEquals(0, furthest(run, "hu", run.range().get("hu")[0]), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 200", "2, 0, 20", "3, 0, 20", "2, 1e-9, 20"})
  void anAtmosphereStaysAtRest(int degree, double epsilon, int cells) {
    Trial air =
        Trial.problem("tube", "source.rho_u=-rho", "source.E=-rho*u", "boundary.left.type=wall")
            .with("initial.rho=exp(-x)", "initial.p=exp(-x)", "exact.rho=exp(-x)", "time.end=5")
            .degree(degree)
            .epsilon(epsilon);
    assertEquals(0, air.with("mesh.cells=" + cells).solve().errors().get("rho").linf(), 1e-4);
  }

  @Test
  void anAtmosphereStaysAtRestBetweenOpenSides() {
    Trial air =
        Trial.problem(
                "tube", "mesh.rectangle=[0, 1, 0, 1]", "mesh.cells=8", "initial.v=0", "time.end=5")
            .with(
                "source.rho_v=-rho",
                "source.E=-rho*v",
                "initial.rho=exp(-y)",
                "initial.p=exp(-y)",
                "exact.rho=exp(-y)");
    assertEquals(0, air.solve().errors().get("rho").linf(), 1e-4);
  }

  /** What the source does everywhere, it does outside too. */
  @Test
  void uniformRainRunsOffNeitherEnd() {
    Summary run =
        Trial.problem("channel", "boundary.default.type=outflow", "source.h=1e-3*h").solve();
    assertEquals(0, furthest(run, "h", 2 * Math.exp(0.3)), 1e-7);
  }

  /** In an unbounded gas the pressure at the centre is 1.48 by then, and no mass comes back. */
  @Test
  void aBlastDrawsNoMassBackIn() {
    Discretisation blast =
        Trial.problem(
                "tube",
                "mesh.rectangle=[-1, 1, -1, 1]",
                "mesh.cells=10",
                "initial.rho=1",
                "initial.v=0")
            .with("initial.p=if(hypot(x, y) < 0.2137, 1000, 0.001)")
            .start();
    double[] least = {4};
    Trial.finish(
        blast,
        () -> {
          double mass = Measures.totals(blast.space(), blast.solver().solution())[0];
          assertTrue(mass < least[0] + 0.01, "the mass has risen to " + mass);
          least[0] = Math.min(least[0], mass);
        });
    double pressure = 0.4 * Measures.totals(blast.space(), blast.solver().solution())[3] / 4;
    assertTrue(pressure > 0.3 && pressure < 3.3, "the mean pressure is " + pressure);
  }

  @Test
  void aBoxReturnsToRestAfterAPulse() {
    Trial box =
        Trial.problem(
                "tube", "mesh.rectangle=[0, 1, 0, 1]", "mesh.cells=10", "initial.v=0", "time.end=8")
            .with(
                "define.f=1 + 0.5*exp(-50*((x - 0.5)^2 + (y - 0.5)^2))",
                "initial.rho=1.4*f^(1/1.4)",
                "initial.p=f");
    assertEquals(0, furthest(box.solve(), "p", 1), 1e-3);
  }

  /** The data's waves run outside as well, so the tube's sides must not vent its high pressure. */
  @Test
  void aShockRunsAlongAnOpenSide() {
    Trial tube =
        Trial.problem("tube", STRIP)
            .with("mesh.cells=[40, 4]", "time.end=0.2")
            .with("initial.rho=if(x < 0.5, 1, 0.125)", "initial.p=if(x < 0.5, 1, 0.1)");
    Discretisation end = tube.finish();
    assertEquals(0.4263, Trial.at(end, 0.58, 0.05), 0.02);
    assertEquals(0.2656, Trial.at(end, 0.78, 0.05), 0.02);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anObliqueDensityWaveCrossesOpenSidesAtFullOrder(int degree) {
    Trial wave =
        Trial.problem(
                "stream",
                "define.r=1.4 + 0.2*sin(4*(x + y - 0.8*t))",
                "define.noise=0",
                "define.vx=0.5",
                "define.vy=0.3")
            .with(
                "initial.rho=r",
                "exact.rho=r",
                "boundary.default.rho=r",
                "boundary.right.type=outflow",
                "boundary.top.type=outflow")
            .with("mesh.cells=" + 24 / degree, "time.end=0.3")
            .degree(degree);
    double order = Trial.order(wave.l2("rho"), wave.with("mesh.refine=1").l2("rho"));
    assertTrue(order > degree + 0.7, "order " + order);
  }

  /** A mirror image of the inner state, typed in, lets no mass through. */
  @Test
  void formulasReadTheInnerStateAndTheNormal() {
    Summary run =
        Trial.problem(
                "stream",
                Trial.DISK,
                "define.vx=0.3",
                "define.un=inner_u*nx + inner_v*ny",
                "time.end=0.5")
            .with(
                "boundary.default={type='inflow', rho='inner_rho', p='inner_p', u='inner_u - 2*un*nx', v='inner_v - 2*un*ny'}")
            .solve();
    assertEquals(run.initialTotals()[0], run.finalTotals()[0], 1e-12);
    assertTrue(run.range().get("p")[1] > 1.2);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1e-9", "3, 0"})
  void theBitsDoNotDependOnTheRanks(int degree, double epsilon) {
    Trial all =
        Trial.problem(
                "stream",
                "initial.rho=if(hypot(x - 0.3, y - 0.8) < 0.27, 2, 1.4)",
                "initial.p=1 + (x > 0.41)")
            .with(
                "source.E=if(hypot(x - 0.1 - t, y - 0.4) < 0.03, 9, 0) + (t < 0.01)*(y < 0.01)",
                "time.max_steps=12")
            .with("boundary.left={type='reservoir', total_pressure=1.2, total_temperature=1}")
            .with(
                "boundary.right={type='outlet', p='1 + exp(-(100*t - 1)^2)'}",
                "boundary.top.type=outflow")
            .degree(degree)
            .epsilon(epsilon);
    assertEquals(all.solve(1).stateHash(), all.solve(5).stateHash());
  }
}

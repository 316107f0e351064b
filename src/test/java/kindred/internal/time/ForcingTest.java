package kindred.internal.time;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;
import kindred.internal.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded pulses and narrow data of random place, width and time are delivered whole. */
class ForcingTest {
  /** Shapes of s, each with its integral over s. */
  private static final Map<String, Double> SHAPES =
      new TreeMap<>(
          Map.of(
              "exp(-s^2)", Math.sqrt(Math.PI),
              "if(abs(s) < 1, 1, 0)", 2.0,
              "(s > 0 && s <= 1)", 1.0,
              "max(0, 1 - s^2)", 4.0 / 3,
              "1/cosh(s)^2", 2.0,
              "1/(1 + s^2)^2", Math.PI / 2,
              "if(0 < s < pi, sin(s), 0)", 2.0,
              "(tanh(5*(s + 1)) - tanh(5*(s - 1)))/2", 2.0));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  /** A pulse of unit integral in a variable, within the unit interval, 1e-6 to 0.03 wide. */
  private static String pulse(Random random, String variable) {
    String shape = List.copyOf(SHAPES.keySet()).get(random.nextInt(SHAPES.size()));
    double width = Math.pow(10, random.nextDouble(-6, -1.5));
    String s = "((%s - %s)/%s)".formatted(variable, random.nextDouble(0.3, 0.6), width);
    return "(%s)/%s".formatted(shape.replaceAll("\\bs\\b", s), width * SHAPES.get(shape));
  }

  private static Trial scalar(int seed) {
    Trial line = Trial.problem("scalar").degree(1 + seed % 3).epsilon(seed % 8 == 7 ? 1e-9 : 0);
    return seed % 2 == 0
        ? line.with("equation.velocity=[0.1]")
        : line.with("equation.velocity=[0.1, 0]", "mesh.rectangle=[0, 1, 0, 1]", "mesh.cells=5");
  }

  private static void assertDelivers(double total, Trial trial) {
    assertEquals(total, trial.solve().finalTotals()[0], 0.01 * total, trial.toString());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void throughABoundary(int seed) {
    String pulse = pulse(new Random(seed * 7919L), "t");
    assertDelivers(0.1, scalar(seed).with("boundary.left.type=inflow", "boundary.left.u=" + pulse));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void fromASource(int seed) {
    Random random = new Random(seed * 104729L);
    String across = seed % 2 == 0 ? "1" : pulse(random, "y");
    assertDelivers(
        1,
        scalar(seed)
            .with("source.u=%s*%s*%s".formatted(pulse(random, "t"), pulse(random, "x"), across)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inTheInitialData(int seed) {
    Random random = new Random(seed * 15485863L);
    String across = seed % 2 == 0 ? "1" : pulse(random, "y");
    assertDelivers(
        1, scalar(seed).with("initial.u=" + pulse(random, "x") + "*" + across, "time.max_steps=1"));
  }

  /** The flux is u²/2, so the total is 0.1 √(π/8). */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0", "2, 1e-9"})
  void aPulseEntersAQuietNonlinearFlow(int degree, double epsilon) {
    Trial quiet =
        Trial.problem(
                "scalar",
                "equation.name=burgers",
                "mesh.interval=[0, 10]",
                "mesh.cells=100",
                "time.end=10")
            .with("boundary.left={type='inflow', u='exp(-((t - 3.23)/0.1)^2)'}");
    assertDelivers(0.1 * Math.sqrt(Math.PI / 8), quiet.degree(degree).epsilon(epsilon));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aShowerFallsOnAlmostDryGround(int degree) {
    Trial shower =
        Trial.problem(
            "channel", "initial.h=1e-6", "source.h=1e-5*exp(-((t - 750)/100)^2)", "time.end=2000");
    assertDelivers(100 * (1e-6 + 1e-3 * Math.sqrt(Math.PI)), shower.degree(degree));
  }

  /** None of these is a product of a function of place and one of time. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(-((x - 0.437)/1e-3)^2 - ((t - 0.37)/1e-4)^2)/(pi*1e-7)      | 1
          exp(-((x - 0.2 - t/2)/1e-3)^2)/(sqrt(pi)*1e-3)                  | 1
          if(abs(t - 0.37 - 0.01*x) < 1e-5, 5e4, 0)                       | 1
          if(abs(x - 0.31) < 1e-3 && 0.4 < t < 0.41, 5e4, 0)              | 1
          if(mod(t, 0.1) > 0.0999, 1e3, 0)                                | 1
          (1 + 0*u)*1e3*(abs(x - 0.5) < 1e-3)*max(t - 0.5, 0)             | 0.25
          """)
  void sourcesThatMoveRepeatOrReadTheState(String source, double total) {
    assertDelivers(total, Trial.problem("scalar", "source.u=" + source));
  }

  /**
   * It is far narrower than the nodes' spacing, where the limiter's quadrature differs the most.
   */
  @Test
  void aShortPulseSweepsAlongABoundary() {
    Trial sweep =
        scalar(1)
            .with(
                "boundary.left.type=inflow",
                "boundary.left.u=if(abs(t - 0.4 - 0.1*y) < 1e-4, 5e3, 0)");
    assertDelivers(0.1, sweep.with("scheme.residual=galerkin"));
    assertEquals(0.1, sweep.solve().finalTotals()[0], 0.003);
  }

  /** A front that runs along a boundary is captured, and must not cost a step at every node. */
  @Test
  void aMovingShockCostsNoSteps() {
    Trial front =
        scalar(1).with("equation.velocity=[0, 1]", "mesh.cells=20", "boundary.left.type=inflow");
    assertEquals(
        front.with("boundary.left.u=1").solve().steps(),
        front.with("boundary.left.u=y < t + 0.013").solve().steps());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aDiscHasItsAreaAndNoOvershoot(int degree) {
    Discretisation start =
        Trial.problem("scalar", "equation.velocity=[1, 0]")
            .degree(degree)
            .with(Trial.GRADED, "initial.u=hypot(x - 0.5, y - 0.45) < 0.3")
            .start();
    Field u = start.solver().solution();
    assertEquals(0.09 * Math.PI, Measures.totals(start.space(), u)[0], 1e-4);
    for (int node = 0; node < start.space().nodeCount(); node++) {
      assertEquals(0.5, u.values()[u.at(node)], 0.5 + 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x < 0.5, 1",
    "x < 0.513, 1",
    "0.01*(x < 0.513) + sin(x), 1",
    "abs(x - 0.513), 0",
    "sin(9*x), 0"
  })
  void theLimiterStartsAwakeWhereTheDataJump(String data, double awake) {
    for (int degree = 1; degree <= 3; degree++) {
      Solver solver = Trial.problem("scalar", "initial.u=" + data).degree(degree).start().solver();
      assertEquals(awake, solver.storedNumbers().get("seen_front"));
    }
  }

  @Test
  void theSearchForPulsesAllocatesNothing() {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Solver solver =
        Trial.problem(
                "stream",
                "source.E=exp(-((x - t)/0.01)^2 - (y/0.1)^2)*sin(300*t)",
                "boundary.top.type=outflow")
            .with(
                "boundary.left={type='reservoir', total_pressure='1.2 + t', total_temperature=1}",
                "boundary.right={type='outlet', p=2}")
            .start()
            .solver();
    long least = Long.MAX_VALUE;
    for (int step = 0; step < 12; step++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      solver.step(1);
      least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  /** Stoker's solution holds x/t, but min and max pass over it at the ends. */
  @Test
  void aBranchThatIsNotTakenCostsNoSteps() {
    long[] steps = new long[2];
    for (int k = 0; k < 2; k++) {
      String from = "boundary.default.from=" + (k == 0 ? "initial" : "exact");
      Solver solver = Trial.of("dam-break", "mesh.cells=32", from).start().solver();
      while (solver.time() < 0.5) {
        solver.step(0.5);
      }
      steps[k] = solver.steps();
    }
    assertEquals(steps[0], steps[1]);
  }
}

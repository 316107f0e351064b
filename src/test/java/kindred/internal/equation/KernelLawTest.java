package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A law's kernels round as the law does, and fail wherever one node would. */
class KernelLawTest {
  /** Two whole vectors and a tail, from a node that is not the first. */
  private static final int FROM = 3;

  private static final int TO = 24;
  private static final int SHIFT = -2;
  private static final double[] WILD = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -1, 1e9
  };

  private final Random random = new Random(12);

  static Stream<Arguments> lawsAndTwins() {
    return Stream.of(new Euler(2, 1.4), new ShallowWater(2, 9.81))
        .flatMap(
            law ->
                Stream.of(Kernel.Choice.SCALAR, Kernel.Choice.VECTOR)
                    .map(twin -> Arguments.of(law, twin)));
  }

  @AfterEach
  void chooseAutomatically() {
    Kernel.choose(Kernel.Choice.AUTO);
  }

  @ParameterizedTest
  @MethodSource("lawsAndTwins")
  void fluxesAndSpeedsHaveTheLawsBits(Equation law, Kernel.Choice twin) {
    Kernel.choose(twin);
    Lanes lanes = new Lanes(law.components());
    double[] u = states(law);
    double[][] expected = {lanes.allocate(TO), lanes.allocate(TO), new double[TO]};
    double[][] found = {lanes.allocate(TO), lanes.allocate(TO), new double[TO]};
    for (int node = FROM; node < TO; node++) {
      double[] near = lanes.allocate(TO);
      lanes.copy(u, lanes.at(node), near, lanes.at(node + SHIFT));
      assertTrue(law.guardedFlux(near, lanes.at(node + SHIFT), 50, expected[0], expected[1]));
      expected[2][node] = law.maxSpeed(u, lanes.at(node));
    }
    assertTrue(flux(law, u).with("fx", found[0]).with("fy", found[1]).holds(FROM, TO, SHIFT));
    assertTrue(law.kernels().maxSpeed().with("u", u).with("speeds", found[2]).holds(FROM, TO, 0));
    assertArrayEquals(expected, found);
  }

  @ParameterizedTest
  @MethodSource("lawsAndTwins")
  void oneWildValueAnywhereIsNoticed(Equation law, Kernel.Choice twin) {
    Kernel.choose(twin);
    Lanes lanes = new Lanes(law.components());
    double[] fx = lanes.allocate(TO);
    double[] fy = lanes.allocate(TO);
    for (int node = FROM; node < TO; node++) {
      for (int c = 0; c < law.components(); c++) {
        for (double wild : WILD) {
          double[] u = states(law);
          int at = lanes.at(node);
          u[at + c] = wild;
          String where = wild + " in component " + c + " of node " + node;
          assertEquals(
              law.guardedFlux(u, at, 50, fx, fy),
              flux(law, u).with("fx", fx).with("fy", fy).holds(FROM, TO, 0),
              where);
          assertEquals(
              law.admissible(u, at),
              law.kernels().admissible().with("u", u).holds(FROM, TO, 0),
              where);
          Pass speed = law.kernels().maxSpeed().with("u", u).with("speeds", new double[TO]);
          assertFalse(speed.holds(FROM, TO, 0) && !law.admissible(u, at), where);
        }
      }
    }
  }

  private static Pass flux(Equation law, double[] u) {
    return law.kernels().guardedFlux().with("speed", new double[] {50}).with("u", u);
  }

  private double[] states(Equation law) {
    Lanes lanes = new Lanes(law.components());
    double[] u = lanes.allocate(TO);
    for (int node = FROM; node < TO; node++) {
      double[] primitive = random.doubles(law.components(), 0.1, 3).toArray();
      primitive[1] -= 1.5;
      primitive[2] -= 1.5;
      law.toConserved(primitive, u, lanes.at(node));
    }
    return u;
  }
}

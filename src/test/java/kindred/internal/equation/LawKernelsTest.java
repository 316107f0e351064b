package kindred.internal.equation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import kindred.internal.kernel.Kernel;
import kindred.internal.kernel.Lanes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A law's kernels round as its pointwise functions do, and fail wherever one node would. */
class LawKernelsTest {
  /** Two whole vectors and a tail, from a node that is not the first. */
  private static final int FROM = 3;

  private static final int TO = 24;
  private static final int SHIFT = -2;
  private static final double TIME = 0.7;
  private static final double SPEED = 50;
  private static final double[] WILD = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -1, 1e9
  };

  private final Random random = new Random(12);
  private Equation law;
  private Lanes lanes;
  private double[][] sites;
  private double[][] auxiliaries;

  static Stream<Arguments> lawsAndTwins() {
    return Stream.of("euler", "shallow water", "typed euler", "layered and turning")
        .flatMap(
            name ->
                Stream.of(Kernel.Choice.SCALAR, Kernel.Choice.VECTOR)
                    .map(twin -> Arguments.of(name, twin)));
  }

  @AfterEach
  void chooseAutomatically() {
    Kernel.choose(Kernel.Choice.AUTO);
  }

  private void compile(String name, Kernel.Choice twin) {
    Kernel.choose(twin);
    law =
        switch (name) {
          case "euler" -> new Euler(2, 1.4, 1).compile();
          case "shallow water" -> new ShallowWater(2, 9.81).compile();
          case "typed euler" -> Laws.typedEuler(false);
          default -> Laws.custom("u", "-abs(u)*u*exp(y)*t", "min(u, 2)*if(x < 0.5, 1, 2)");
        };
    lanes = new Lanes(law.components());
    sites = new double[TO][];
    auxiliaries = new double[law.auxiliaries().count()][TO];
    for (int node = 0; node < TO; node++) {
      sites[node] = law.auxiliaries().newSite();
      law.auxiliaries().locate(random.nextDouble(), random.nextDouble(), TIME, sites[node]);
      for (int k = 0; k < auxiliaries.length; k++) {
        auxiliaries[k][node] = sites[node][1 + k];
      }
    }
  }

  @ParameterizedTest
  @MethodSource("lawsAndTwins")
  void fluxesAndSpeedsHaveTheLawsBits(String name, Kernel.Choice twin) {
    compile(name, twin);
    double[] u = states();
    double[][] expected = {lanes.allocate(TO), lanes.allocate(TO), new double[TO]};
    double[][] found = {lanes.allocate(TO), lanes.allocate(TO), new double[TO]};
    for (int node = 0; node < TO; node++) {
      int at = lanes.at(node);
      assertTrue(
          node < FROM
              || law.guardedFlux(u, at, sites[node], SPEED, expected, lanes.at(node + SHIFT)));
      expected[2][node] = law.waves().maxSpeed(u, at, sites[node]);
    }
    assertTrue(law.kernels().guardedFlux(u, auxiliaries, TIME, SPEED, FROM, TO, SHIFT, found));
    // The derivative of a kink is a branch, which no kernel takes.
    if (auxiliaries.length > 0) {
      assertFalse(law.kernels().maxSpeeds(u, auxiliaries, TIME, expected[2].clone()));
      found[2] = expected[2];
    } else {
      assertTrue(law.kernels().maxSpeeds(u, auxiliaries, TIME, found[2]));
    }
    assertArrayEquals(expected, found);
  }

  @ParameterizedTest
  @MethodSource("lawsAndTwins")
  void oneWildValueAnywhereIsNoticed(String name, Kernel.Choice twin) {
    compile(name, twin);
    double[][] flux = {lanes.allocate(TO), lanes.allocate(TO)};
    for (int node = FROM; node < TO; node++) {
      for (int c = 0; c < law.components(); c++) {
        for (double wild : WILD) {
          double[] u = states();
          int at = lanes.at(node);
          u[at + c] = wild;
          String where = wild + " in component " + c + " of node " + node;
          assertEquals(
              law.guardedFlux(u, at, sites[node], SPEED, flux, at),
              law.kernels().guardedFlux(u, auxiliaries, TIME, SPEED, FROM, TO, 0, flux),
              where);
          assertEquals(law.admissible(u, at), law.kernels().admissible(u, FROM, TO), where);
          boolean holds = law.kernels().maxSpeeds(u, auxiliaries, TIME, new double[TO]);
          assertFalse(holds && !law.admissible(u, at), where);
        }
      }
    }
  }

  /** A large last component keeps a typed-in gas's pressure positive. */
  private double[] states() {
    double[] u = lanes.allocate(TO);
    for (int node = 0; node < TO; node++) {
      double[] primitive = random.doubles(law.components(), 0.5, 3).toArray();
      for (int c = 1; c < primitive.length; c++) {
        primitive[c] += c == 3 ? 5 : -1.5;
      }
      law.toConserved(primitive, u, lanes.at(node));
    }
    return u;
  }
}

package kindred.internal.residual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady flows over a bed. */
class RiverTest {
  /** A depth is chosen, and the bed follows from a uniform head. */
  @ParameterizedTest
  @MethodSource("kindred.internal.residual.Water#dimensionsAndDegrees")
  void smoothFlowConvergesAtFullOrder(int dimension, int degree) {
    Trial river =
        Water.lake(dimension, degree)
            .with(
                "define.s=" + (dimension == 1 ? "x" : "0.8*x + 0.6*y"),
                "define.depth=1 - 0.2*sin(2*s)",
                "define.z=1 - depth - 1/(2*gravity*depth^2)",
                "initial.h=depth",
                "exact.h=depth",
                "boundary.default.type=farfield",
                "boundary.default.from=initial",
                "time.end=0.3");
    river =
        dimension == 1
            ? river.with("initial.u=1/depth")
            : river.with("initial.u=0.8/depth", "initial.v=0.6/depth");
    double order =
        Trial.order(river.with("mesh.refine=1").l2("h"), river.with("mesh.refine=2").l2("h"));
    assertTrue(order > degree + 0.7, "order " + order);
  }

  /** SWASHES' three flows: the discharge, the tailwater, and the depths upstream and downstream. */
  static Stream<Arguments> flows() {
    return IntStream.rangeClosed(1, 3)
        .boxed()
        .flatMap(
            degree ->
                Stream.of(
                    Arguments.of(degree, 4.42, 2, 2, 2),
                    Arguments.of(degree, 1.53, 0.66, 1.014447, 0.405781),
                    Arguments.of(degree, 0.18, 0.33, 0.413736, 0.33)));
  }

  @ParameterizedTest
  @MethodSource("flows")
  void aBumpGivesItsDepths(
      int degree, double discharge, double tailwater, double upstream, double downstream) {
    assertFlow(
        bump(degree, discharge, tailwater).with("mesh.cells=75").finish(),
        discharge,
        upstream,
        downstream,
        25.0 / 75);
  }

  @ParameterizedTest
  @MethodSource("flows")
  @Tag("slow")
  void andOnUnstructuredTriangles(
      int degree, double discharge, double tailwater, double upstream, double downstream) {
    Trial channel =
        bump(degree, discharge, tailwater)
            .with(
                "mesh.file=src/test/resources/meshes/river.msh",
                "initial.v=0",
                "boundary.default.type=wall");
    assertFlow(channel.finish(), discharge, upstream, downstream, 1.0 / 3);
  }

  private static Trial bump(int degree, double discharge, double tailwater) {
    return Trial.of(
            "bump",
            "define.discharge=" + discharge,
            "define.tailwater=" + tailwater,
            "time.end=200")
        .degree(degree);
  }

  private static void assertFlow(
      Discretisation part, double discharge, double upstream, double downstream, double cell) {
    DoubleFunction<double[]> at = x -> acrossChannel(part, x);
    for (double x : new double[] {1, 4, 7, 14, 19, 24}) {
      double[] state = at.apply(x);
      assertEquals(1, state[0] / (x < 10 ? upstream : downstream), 0.01, "depth at " + x);
      assertEquals(1, state[1] / discharge, 0.01, "discharge at " + x);
    }
    if (discharge > 4) {
      assertEquals(1, at.apply(10)[0] / 1.707347, 0.01);
    } else if (discharge < 1) {
      double critical = Math.cbrt(discharge * discharge / 9.81);
      assertTrue(
          at.apply(11.66562 - 2 * cell)[0] < critical
              && at.apply(11.66562 + 2 * cell)[0] > 2 * critical);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void rainRunsOffADrySlope(int degree) {
    Trial film = Trial.problem("film").degree(degree);
    Discretisation part = film.finish();
    assertEquals(0.0102, Trial.at(part, 80), 2e-4);
    assertEquals(0.0117, Trial.at(part, 100), 1.5e-3, "nothing backs up at the outlet");
    Trial typed =
        film.with(
            "equation.bed=0",
            "equation.manning=0",
            "source.hu=gravity*(0.01*h - 0.03^2*u*abs(u)/h^(1/3))");
    assertEquals(0.0102, Trial.at(typed.finish(), 80), 2e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void andOffTriangles(int degree) {
    Trial film =
        Trial.problem(
            "film",
            "mesh.file=src/test/resources/meshes/river.msh",
            "initial.v=0",
            "boundary.default.type=wall",
            "source.h=8e-5",
            "time.end=200");
    assertEquals(0.0102, Trial.at(film.degree(degree).finish(), 20, 0.3), 2e-4);
  }

  /** Manning's normal depth, (n q/√S)^(3/5). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aDischargeFillsADryChannel(int degree) {
    Trial river =
        Trial.problem(
            "film",
            "source.h=0",
            "boundary.left.type=discharge",
            "boundary.left.q=0.1",
            "boundary.right.type=outlet",
            "boundary.right.h=0.122",
            "time.end=400");
    double[] state = Water.at(river.degree(degree).finish(), 50);
    assertEquals(Math.pow(0.03, 0.6), state[0], 1e-3);
    assertEquals(0.1, state[0] * state[1], 1e-3);
  }

  /** The mean depth and the discharge, over the width of river.msh. */
  private static double[] acrossChannel(Discretisation part, double x) {
    double[] means = new double[2];
    for (int k = 0; k < 10; k++) {
      double[] state =
          Water.at(
              part,
              Arrays.copyOf(new double[] {x, 0.055 * (k + 0.5)}, part.equation().dimension()));
      means[0] += state[0] / 10;
      means[1] += state[0] * state[1] / 10;
    }
    return means;
  }
}

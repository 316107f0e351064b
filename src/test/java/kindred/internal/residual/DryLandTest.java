package kindred.internal.residual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Summary;
import kindred.internal.time.Solver;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Water that floods dry land, and leaves it. */
class DryLandTest {
  private static final String BOTH = "kindred.internal.residual.Water#dimensionsAndDegrees";

  private static void assertKeepsItsWater(Summary run) {
    assertEquals(1, run.finalTotals()[0] / run.initialTotals()[0], 1e-12);
    assertTrue(run.range().get("h")[0] >= 0);
  }

  /**
   * The steps of a run are held against those of deep water whose waves are as fast as the exact
   * ones.
   */
  private static void assertConverges(Trial coarse, Trial fine, double fastest) {
    Summary first = coarse.solve();
    Summary second = fine.solve();
    assertKeepsItsWater(second);
    double order = Trial.order(first.errors().get("h").l1(), second.errors().get("h").l1());
    assertTrue(order > 0.8, "order " + order);
    Trial uniform =
        fine.with("equation.bed=0", "initial.h=" + fastest * fastest / 9.81, "initial.u=0");
    Solver still =
        (second.dimension() == 1 ? uniform : uniform.with("initial.v=0")).start().solver();
    still.step(1e3);
    assertTrue(
        second.steps() <= 1.5 * second.time() / still.time(),
        second.steps() + " steps of " + second.time() / still.time());
  }

  @ParameterizedTest
  @MethodSource(BOTH)
  void rittersDamBreakConverges(int dimension, int degree) {
    Trial ritter = Trial.of("ritter").degree(degree);
    ritter =
        dimension == 1
            ? ritter
            : ritter.with("mesh.file=src/test/resources/meshes/river.msh", "initial.v=0");
    assertConverges(ritter, ritter.with("mesh.refine=1"), 2 * Math.sqrt(9.81 * 0.005));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thackersLakeConvergesInAChannel(int degree) {
    Trial bowl =
        Water.lake(1, degree)
            .with(
                "mesh.interval=[-2, 2]",
                "mesh.cells=50",
                "define.z=0.1*(x^2 - 1)",
                "define.depth=0.1*max(0, 1 - (x - cos(sqrt(0.2*gravity)*t)/2)^2)",
                "initial.h=depth",
                "exact.h=depth",
                "time.end=13.4571");
    assertConverges(bowl, bowl.with("mesh.refine=1"), Math.sqrt(0.05 * 9.81) + Math.sqrt(0.981));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("slow")
  void andInABowl(int degree) {
    Trial bowl = Trial.of("thacker", "mesh.file=src/test/resources/meshes/bowl.msh").degree(degree);
    assertConverges(bowl, bowl.with("mesh.refine=1"), Math.sqrt(0.05 * 9.81) + Math.sqrt(0.981));
  }

  @ParameterizedTest
  @MethodSource(BOTH)
  void infiltrationTakesNoMoreThanThereIs(int dimension, int degree) {
    Trial puddle =
        Water.lake(dimension, degree)
            .with("define.z=0.1*(x^2 + y^2)", "define.surface=0.05", "source.h=-0.05");
    Summary run = puddle.with("time.end=1.5").solve();
    assertArrayEquals(new double[2], run.range().get("h"), 1e-10);
    assertEquals(
        0.025, Trial.at(puddle.with("time.end=0.5").finish(), new double[dimension]), 0.003);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void frictionNeverReversesTheFlow(int degree) {
    Trial sheet =
        Water.lake(1, degree)
            .with(
                "define.z=0",
                "define.surface=1e-3",
                "initial.u=1",
                "equation.manning=1",
                "mesh.periodic=x",
                "time.end=1");
    // The exact velocity is 1/(1 + g n² t/h^(4/3)), and the first step takes off nearly all of it.
    double share = Water.at(sheet.finish(), 0)[1] * (1 + 9.81e4);
    assertTrue(0.5 < share && share < 2, "share " + share);
  }

  static IntStream seeds() {
    return IntStream.range(0, Boolean.getBoolean("kindred.all") ? 60 : 6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyDamBreakKeepsItsWaterOnAnyRanks(int seed) {
    Random random = new Random(seed);
    Supplier<String> number = () -> "(" + random.nextDouble(-1, 1) + ")";
    Supplier<String> side =
        () -> number.get() + "*x + " + number.get() + "*y > 0.3*" + number.get();
    Trial flood =
        Water.lake(1 + seed % 2, 1 + seed % 3)
            .with(
                "define.z=0.3*sin(9*%s*x + 9*%s*y) + if(%s, 0.5*%s, 0)"
                    .formatted(number.get(), number.get(), side.get(), number.get()),
                "initial.level=if(%s, 0.9, %s)".formatted(side.get(), number.get()),
                "initial.u=2*" + number.get(),
                "equation.manning=" + (random.nextBoolean() ? 0 : 0.03),
                "time.end=0.4");
    Discretisation part = flood.start();
    Trial.finish(
        part,
        () -> assertTrue(Arrays.stream(Water.coefficients(part, 0)).allMatch(depth -> depth >= 0)));
    Summary run = flood.solve();
    assertKeepsItsWater(run);
    assertEquals(run.stateHash(), flood.solve(2 + seed % 3).stateHash());
  }
}

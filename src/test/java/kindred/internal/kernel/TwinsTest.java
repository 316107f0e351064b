package kindred.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The scalar and the vector twin of each kernel give the same bits, and allocate nothing. */
class TwinsTest {
  @AfterEach
  void chooseAutomatically() {
    Kernel.choose(Kernel.Choice.AUTO);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR", "VECTOR"})
  void aKernelComputesWhatItsProgramSays(Kernel.Choice twin) {
    Kernel.choose(twin);
    Random random = new Random(5);
    for (int components : new int[] {1, 3, 4, 9}) {
      Lanes lanes = new Lanes(components);
      double[] in = random.doubles(lanes.at(7)).toArray();
      double[] scales = random.doubles(5).toArray();
      int[] points = random.ints(10, 0, 7).map(lanes::at).toArray();
      double[] out = lanes.allocate(7);
      Kernel.pass("trial", lanes, TwinsTest::define)
          .with("in", in)
          .with("scales", scales)
          .with("points", points)
          .with(Program.TARGETS, points)
          .with(Program.OUT, out)
          .run(2, 5);
      for (int c = 0; c < components; c++) {
        double[] expected = lanes.allocate(7);
        for (int item = 2; item < 5; item++) {
          int first = points[2 * item] + c;
          int second = points[2 * item + 1] + c;
          expected[first] += Math.fma(scales[item], in[second], in[first]);
          expected[second] += in[first] - in[second];
        }
        assertArrayEquals(component(expected, lanes, c), component(out, lanes, c));
      }
    }
  }

  @Test
  void anExcerptFollowsWhatItsPassIsGiven() {
    Random random = new Random(6);
    Lanes lanes = new Lanes(4);
    int[] elements = {1, 2, 5, 8};
    double[] scales = new double[9];
    Pass pass = Kernel.pass("trial", lanes, TwinsTest::define).with("scales", scales);
    Excerpt excerpt = new Excerpt(pass, elements);
    for (int round = 0; round < 4; round++) {
      Arrays.setAll(scales, _ -> random.nextDouble());
      if (round >= 2) {
        pass.withFixed("scales", scales.clone());
      }
      pass.with("in", random.doubles(lanes.at(7)).toArray())
          .with("points", random.ints(18, 0, 7).map(lanes::at).toArray())
          .with(Program.TARGETS, random.ints(18, 0, 7).map(lanes::at).toArray());
      double[] expected = lanes.allocate(7);
      for (int e : elements) {
        pass.with(Program.OUT, expected).run(e, e + 1);
      }
      double[] out = lanes.allocate(7);
      pass.with(Program.OUT, out);
      excerpt.run();
      assertArrayEquals(expected, out);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dmr, mesh.file=builtin:dmr-coarse.msh, 3, 0",
    "dmr, mesh.file=builtin:dmr-coarse.msh, 2, 1e-9",
    "kpp, mesh.cells=11, 1, 0",
    "dam-break, mesh.cells=37, 2, 0.1"
  })
  void wholeStepsAgreeAndAllocateNothing(String name, String mesh, int degree, double epsilon) {
    Trial trial = Trial.of(name, mesh).degree(degree).epsilon(epsilon);
    assertEquals(
        hashAfterSteps(trial, Kernel.Choice.SCALAR), hashAfterSteps(trial, Kernel.Choice.VECTOR));
  }

  /** The JIT may allocate now and then, so it is the quietest step that counts. */
  private static String hashAfterSteps(Trial trial, Kernel.Choice twin) {
    Kernel.choose(twin);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Discretisation part = trial.start();
    long least = Long.MAX_VALUE;
    for (int step = 0; step < 12; step++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      part.solver().step(1e3);
      least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least, twin + " allocates");
    return Measures.stateHash(part.space(), part.solver());
  }

  private static void define(Program program) {
    Value[] in = program.gather("in", "points", 2);
    program.scatterAdd(
        new Value[] {
          in[0].plusProduct(program.perItem("scales", 1, 0), in[1]), in[0].minus(in[1])
        });
  }

  private static double[] component(double[] field, Lanes lanes, int c) {
    double[] values = new double[7];
    for (int point = 0; point < values.length; point++) {
      values[point] = field[lanes.at(point) + c];
    }
    return values;
  }
}

package kindred.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import kindred.internal.output.Measures;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The twins of each kernel give the same bits, and allocate nothing. */
class TwinsTest {
  private static final KernelInput.Array IN = new KernelInput.Array("in");
  private static final KernelInput.Array SCALES = new KernelInput.Array("scales");
  private static final KernelInput.Table POINTS = new KernelInput.Table("points");

  @AfterEach
  void chooseAutomatically() {
    Kernel.choose(Kernel.Choice.AUTO);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR", "VECTOR", "PORTABLE"})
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
          .with(IN, in)
          .with(SCALES, scales)
          .with(POINTS, points)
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
  void aPassRefusesAStrangeInputAndMissesAnAbsentOne() {
    Pass pass = Kernel.pass("trial", new Lanes(4), TwinsTest::define);
    KernelInput.Array namesake = new KernelInput.Array("in");
    assertThrows(IllegalArgumentException.class, () -> pass.with(namesake, new double[8]));
    assertThrows(IllegalStateException.class, () -> pass.with(IN, new double[8]).run(0, 0));
  }

  /** A rename would otherwise cost speed silently. */
  @Test
  void theJvmOptionsNameMethodsThatExist() throws Exception {
    List<MatchResult> named =
        Pattern.compile("dontinline,(kindred[\\w.]+)::(\\w+|\\*)")
            .matcher(Files.readString(Path.of("scripts/jvm.options")))
            .results()
            .toList();
    assertFalse(named.isEmpty());
    for (MatchResult method : named) {
      assertTrue(
          Arrays.stream(Class.forName(method.group(1)).getDeclaredMethods())
              .anyMatch(m -> method.group(2).equals("*") || m.getName().equals(method.group(2))),
          method.group());
    }
  }

  @Test
  void aPackedPassFollowsWhatItsPassIsGiven() {
    Random random = new Random(6);
    Lanes lanes = new Lanes(4);
    int[] elements = {1, 2, 5, 8};
    double[] scales = new double[9];
    Pass pass = Kernel.pass("trial", lanes, TwinsTest::define).with(SCALES, scales);
    PackedPass packed = new PackedPass(pass, elements);
    for (int round = 0; round < 4; round++) {
      Arrays.setAll(scales, _ -> random.nextDouble());
      if (round >= 2) {
        pass.withFixed(SCALES, scales.clone());
      }
      pass.with(IN, random.doubles(lanes.at(7)).toArray())
          .with(POINTS, random.ints(18, 0, 7).map(lanes::at).toArray())
          .with(Program.TARGETS, random.ints(18, 0, 7).map(lanes::at).toArray());
      double[] expected = lanes.allocate(7);
      for (int e : elements) {
        pass.with(Program.OUT, expected).run(e, e + 1);
      }
      double[] out = lanes.allocate(7);
      pass.with(Program.OUT, out);
      packed.run();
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
    String expected = hashAfterSteps(trial, Kernel.Choice.SCALAR);
    assertEquals(expected, hashAfterSteps(trial, Kernel.Choice.VECTOR));
    assertEquals(expected, hashAfterSteps(trial, Kernel.Choice.PORTABLE));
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
    Operand[] in = program.gather(IN, POINTS, 2);
    program.scatterAdd(
        new Operand[] {
          in[0].plusProduct(program.perItem(SCALES, 1, 0), in[1]), in[0].minus(in[1])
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

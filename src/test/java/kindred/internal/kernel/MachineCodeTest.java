package kindred.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import kindred.internal.formula.Expression;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Random programs, which run out of registers, give the bits of the scalar twin as machine code.
 */
class MachineCodeTest {
  private static final int ITEMS = 11;
  private static final List<KernelInput.Array> FIELDS = KernelInput.arrays("field", 6);
  private static final List<KernelInput.Array> NUMBERS = KernelInput.arrays("numbers", 5);
  private static final KernelInput.Table POINTS = new KernelInput.Table("points");
  private static final double[] ODD = {
    0.0, -0.0, 1, -1, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  @BeforeEach
  void needsTheProcessor() {
    assumeTrue(Processor.HAS_AVX2, "this processor runs no machine twins");
  }

  @AfterEach
  void chooseAutomatically() {
    Kernel.choose(Kernel.Choice.AUTO);
  }

  @Test
  void randomProgramsAgree() {
    for (int seed = 0; seed < 60; seed++) {
      assertArrayEquals(
          result(seed, Kernel.Choice.SCALAR), result(seed, Kernel.Choice.VECTOR), "seed " + seed);
    }
  }

  @Test
  void theLargerOfTwoHeedsNanAndTheSignOfZeroInAnyComponent() {
    Lanes lanes = new Lanes(6);
    int count = ODD.length * ODD.length;
    double[] in = lanes.allocate(count);
    double[] expected = lanes.allocate(count);
    for (int k = 0; k < count; k++) {
      in[lanes.at(k) + 1] = ODD[k % ODD.length];
      in[lanes.at(k) + 5] = ODD[k / ODD.length];
      Arrays.fill(
          expected,
          lanes.at(k),
          lanes.at(k) + 6,
          Math.max(ODD[k % ODD.length], ODD[k / ODD.length]));
    }
    double[] out = lanes.allocate(count);
    Expression zero = Expression.first().constant(0);
    Kernel.pointPass(
            "larger",
            lanes,
            point -> {
              Operand[] u = point.load(FIELDS.getFirst());
              point.storeNear(
                  Program.OUT,
                  Collections.nCopies(
                      6,
                      point
                          .evaluate(List.of(zero.variable(1).max(zero.variable(5))), k -> u[k])
                          .getFirst()));
            })
        .with(FIELDS.getFirst(), in)
        .with(Program.OUT, out)
        .run(0, count);
    assertArrayEquals(expected, out);
  }

  private static double[] result(int seed, Kernel.Choice twin) {
    Kernel.choose(twin);
    Random random = new Random(seed);
    Lanes lanes = new Lanes(seed % 2 == 0 ? 4 : 8);
    Pass pass = Kernel.pass("random" + seed, lanes, program -> define(program, new Random(seed)));
    FIELDS.forEach(field -> pass.with(field, random.doubles(lanes.at(ITEMS), -1, 1).toArray()));
    NUMBERS.forEach(numbers -> pass.with(numbers, random.doubles(2 * ITEMS, -1, 1).toArray()));
    double[] out = lanes.allocate(ITEMS);
    pass.with(POINTS, random.ints(3 * ITEMS, 0, ITEMS).map(lanes::at).toArray())
        .with(Program.TARGETS, random.ints(24 * ITEMS, 0, ITEMS).map(lanes::at).toArray())
        .with(Program.OUT, out)
        .run(new int[] {1, 2, 3, 7, 9, 11}, 6);
    return out;
  }

  private static void define(Program program, Random random) {
    List<Operand> values = new ArrayList<>(List.of(program.constant(0.7), program.constant(-3)));
    for (KernelInput.Array field : FIELDS) {
      values.add(program.load(field));
      Collections.addAll(values, program.gather(field, POINTS, 3));
    }
    Collections.addAll(values, program.gatherNumbers(FIELDS.getFirst(), POINTS, 3, 2));
    for (KernelInput.Array numbers : NUMBERS) {
      Collections.addAll(values, program.perItem(numbers, 2, 1), program.parameter(numbers, 3));
    }
    for (int step = random.nextInt(150); step > 0; step--) {
      Operand a = values.get(random.nextInt(values.size()));
      Operand b = random.nextInt(8) == 0 ? a : values.get(random.nextInt(values.size()));
      values.add(
          switch (random.nextInt(8)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b);
            case 3 -> a.over(b.abs().plus(program.constant(2)));
            case 4 -> a.max(b);
            case 5 -> a.plusProduct(a, b);
            default -> values.getLast().plusProduct(a, b);
          });
    }
    program.scatterAdd(values.subList(values.size() - 24, values.size()).toArray(Operand[]::new));
  }
}

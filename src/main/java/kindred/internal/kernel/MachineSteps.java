package kindred.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A program as steps that are one vector instruction each, for one item. They keep the order of the
 * scalar twin, so that loads and stores of the same place do too.
 */
final class MachineSteps {
  /**
   * An address that starts at an input of the kernel, and moves on with each item. The tables come
   * first among the inputs, and then the arrays.
   */
  record Pointer(int input, int bytesPerItem, boolean near) {}

  /**
   * So many bytes from a pointer, and then as many numbers as a table's entry says, if there is
   * one.
   */
  record Place(Pointer pointer, int bytes, @Nullable Place entry) {}

  /** One instruction, and the vector that it gives. */
  static final class Step {
    final Operation operation;
    final List<Step> operands;
    final @Nullable Place place;
    final boolean uniform;
    double constant;

    /** The positions of the steps that read it, in ascending order. */
    final ArrayDeque<Integer> uses = new ArrayDeque<>();

    Step(Operation operation, List<Step> operands, @Nullable Place place, boolean uniform) {
      this.operation = operation;
      this.operands = operands;
      this.place = place;
      this.uniform = uniform;
    }
  }

  /** All bits but the sign. */
  private static final double SIZE_BITS = Double.longBitsToDouble(Long.MAX_VALUE);

  /** Those that are the same for all items come first. */
  final List<Step> steps = new ArrayList<>();

  final int firstOfItem;

  private final Program program;
  private final Lanes lanes;
  private final @Nullable Step[] made;
  private final Step sizeBits;
  private int lane;

  MachineSteps(Program program, Lanes lanes) {
    this.program = program;
    this.lanes = lanes;
    made = new Step[program.steps.size()];
    sizeBits = constant(SIZE_BITS);
    int[] uses = program.uses();
    List<Operand> needed = new ArrayList<>();
    for (Operand step : program.steps) {
      if (step.operation.hasEffect() || uses[step.id] > 0) {
        needed.add(step);
      }
    }
    makeAll(needed, step -> step.uniform);
    firstOfItem = steps.size();
    int end = program.points == 0 ? lanes.components() : 1;
    // An item's single numbers are read before it writes anything.
    makeAll(needed, step -> step.ofNumbers);
    for (lane = 0; lane < end; lane += Lanes.GROUP) {
      // A load waits for its first use, to spare registers.
      makeAll(needed, step -> !step.operands.isEmpty());
      for (Operand step : needed) {
        made[step.id] = step.uniform || step.ofNumbers ? made[step.id] : null;
      }
    }
    for (int position = 0; position < steps.size(); position++) {
      for (Step operand : steps.get(position).operands) {
        operand.uses.add(position);
      }
    }
  }

  private void makeAll(List<Operand> needed, Predicate<Operand> chosen) {
    for (Operand step : needed) {
      if (chosen.test(step)) {
        make(step);
      }
    }
  }

  private Step make(Operand operand) {
    Step step = made[operand.id];
    if (step == null) {
      Step[] in = new Step[operand.operands.size()];
      for (int k = 0; k < in.length; k++) {
        in[k] = make(operand.operands.get(k));
      }
      step = translate(operand, in);
      made[operand.id] = step;
    }
    return step;
  }

  private Step translate(Operand operand, Step[] in) {
    Operation operation = operand.operation;
    return switch (operation) {
      case CONSTANT -> constant(operand.constant);
      case PARAMETER, PER_ITEM, NUMBER, LOAD ->
          append(new Step(operation, List.of(), place(operand), operand.uniform));
      case STORE, STORE_NUMBER ->
          append(new Step(operation, List.of(in[0]), place(operand), false));
      case ABSOLUTE -> compute(Operation.AND, in[0], sizeBits);
      case LARGER -> larger(in[0], in[1]);
      default -> compute(operation, in);
    };
  }

  /**
   * As {@link Math#max}. The two orders of a selection differ only for NaN, which survives their
   * union, and for zeros of either sign, where their common sign is the right one.
   */
  private Step larger(Step a, Step b) {
    Step one = compute(Operation.SELECT_LARGER, a, b);
    Step other = compute(Operation.SELECT_LARGER, b, a);
    Step size = compute(Operation.AND, compute(Operation.OR, one, other), sizeBits);
    return compute(Operation.OR, size, compute(Operation.AND, one, other));
  }

  private Place place(Operand operand) {
    Address at = operand.address;
    int array = program.tables.size() + at.array();
    Pointer start = new Pointer(array, 0, false);
    if (at.table() >= 0) {
      Pointer table = new Pointer(at.table(), Integer.BYTES * at.width(), false);
      int component = operand.operation == Operation.NUMBER ? (int) operand.constant : lane;
      return new Place(
          start, Double.BYTES * component, new Place(table, Integer.BYTES * at.index(), null));
    }
    return switch (operand.operation) {
      case PARAMETER, PER_ITEM, STORE_NUMBER -> direct(array, at.width(), false, at.index());
      default ->
          switch (at.table()) {
            case Address.ONE_STATE -> direct(array, 0, false, at.index() + lane);
            case Address.NUMBERS -> direct(array, 1, false, 0);
            default ->
                direct(
                    array,
                    lanes.stride(),
                    at.table() == Address.NEAR,
                    Lanes.ORIGIN + at.index() + lane);
          };
    };
  }

  private static Place direct(int array, int numbersPerItem, boolean near, int first) {
    return new Place(
        new Pointer(array, Double.BYTES * numbersPerItem, near), Double.BYTES * first, null);
  }

  private Step constant(double number) {
    Step step = append(new Step(Operation.CONSTANT, List.of(), null, true));
    step.constant = number;
    return step;
  }

  private Step compute(Operation operation, Step... in) {
    boolean uniform = !operation.hasEffect();
    for (Step operand : in) {
      uniform &= operand.uniform;
    }
    return append(new Step(operation, List.of(in), null, uniform));
  }

  private Step append(Step step) {
    steps.add(step);
    return step;
  }
}

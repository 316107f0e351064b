package kindred.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;

/**
 * The arithmetic done for each item (an element or a point) of a pass, alike for every component.
 * Its arrays and index tables are {@link KernelInput}s, which each {@link Pass} is given.
 */
public final class Program {
  /** The table of the places to which each item's results go. */
  public static final KernelInput.Table TARGETS = new KernelInput.Table("targets");

  /** The array into which {@link #scatter} and {@link #scatterAdd} write. */
  public static final KernelInput.Array OUT = new KernelInput.Array("out");

  static final double ROUND_OFF = 1e-13;

  final List<Operand> steps = new ArrayList<>();
  final List<KernelInput.Array> arrays = new ArrayList<>();
  final List<KernelInput.Table> tables = new ArrayList<>();
  private final Map<String, Operand> known = new HashMap<>();

  private final List<Double> sizes = new ArrayList<>(List.of(0.0, 1.0));

  /** The points that a value holds; none if it holds the components of one. */
  final int points;

  Program(int points) {
    this.points = points;
  }

  public Operand constant(double number) {
    return shared(Operation.CONSTANT, List.of(), Address.NONE, number);
  }

  /** As {@link #constant}, but numbers whose sizes differ by round-off get the same size. */
  Operand nearConstant(double number) {
    return constant(Math.copySign(nearSize(number), number) + 0.0);
  }

  double nearSize(double number) {
    for (double size : sizes) {
      if (Math.abs(Math.abs(number) - size) < ROUND_OFF) {
        return size;
      }
    }
    sizes.add(Math.abs(number));
    return Math.abs(number);
  }

  public Operand[] zeros(int count) {
    Operand[] zeros = new Operand[count];
    Arrays.fill(zeros, constant(0));
    return zeros;
  }

  /** A number that is the same for all items. */
  public Operand parameter(KernelInput.Array array, int index) {
    return shared(Operation.PARAMETER, List.of(), direct(array, 0, index), 0);
  }

  /** One of the {@code width} numbers that each item has, the same for all components. */
  public Operand perItem(KernelInput.Array array, int width, int index) {
    return shared(Operation.PER_ITEM, List.of(), direct(array, width, index), 0);
  }

  /** Writes one of them. The value must be the same for all components. */
  public void storePerItem(KernelInput.Array array, int width, int index, Operand value) {
    append(Operation.STORE_NUMBER, List.of(value), direct(array, width, index), 0);
  }

  /** A number for each component, from an index on, which is the same for all items. */
  public Operand perComponent(KernelInput.Array array, int first) {
    return shared(Operation.LOAD, List.of(), address(array, Address.ONE_STATE, first), 0);
  }

  /** A field at the item, which is a point. */
  public Operand load(KernelInput.Array field) {
    return shared(Operation.LOAD, List.of(), direct(field, 0, 0), 0);
  }

  public void store(KernelInput.Array field, Operand value) {
    append(Operation.STORE, List.of(value), direct(field, 0, 0), 0);
  }

  /** Loads from a near field, and leaves zero there. */
  public Operand takeNear(KernelInput.Array field) {
    Operand value = shared(Operation.LOAD, List.of(), near(field), 0);
    // As an operand of the store, the value is loaded before it.
    append(Operation.STORE, List.of(constant(0), value), near(field), 0);
    return value;
  }

  /** As {@link #store}, for a field whose points are shifted so that it stays in the cache. */
  public void storeNear(KernelInput.Array field, Operand value) {
    append(Operation.STORE, List.of(value), near(field), 0);
  }

  /** A field at the {@code width} places that a table lists for each item. */
  public Operand[] gather(KernelInput.Array field, KernelInput.Table table, int width) {
    Operand[] values = new Operand[width];
    for (int i = 0; i < width; i++) {
      values[i] = shared(Operation.LOAD, List.of(), indirect(field, table, width, i), 0);
    }
    return values;
  }

  /**
   * As {@link #gather}, with one component in every lane. These are read before the item writes
   * anything.
   */
  public Operand[] gatherNumbers(
      KernelInput.Array field, KernelInput.Table table, int width, int component) {
    Operand[] values = new Operand[width];
    for (int i = 0; i < width; i++) {
      values[i] = shared(Operation.NUMBER, List.of(), indirect(field, table, width, i), component);
    }
    return values;
  }

  public void scatter(Operand[] values) {
    scatter(OUT, TARGETS, values);
  }

  /** Writes to the places that a table lists for each item. */
  public void scatter(KernelInput.Array field, KernelInput.Table table, Operand[] values) {
    for (int i = 0; i < values.length; i++) {
      append(Operation.STORE, List.of(values[i]), indirect(field, table, values.length, i), 0);
    }
  }

  /** The addition is never fused, so a contribution has the same bits if it is sent elsewhere. */
  public void scatterAdd(Operand[] values) {
    scatter(values, Operand::plus);
  }

  /** Combines each value with what its target holds. */
  public void scatter(Operand[] values, BinaryOperator<Operand> combination) {
    scatter(OUT, TARGETS, values.length, values, combination);
  }

  /** The same, for the first of the {@code width} places that a table lists for each item. */
  public void scatter(
      KernelInput.Array field,
      KernelInput.Table table,
      int width,
      Operand[] values,
      BinaryOperator<Operand> combination) {
    for (int i = 0; i < values.length; i++) {
      Address target = indirect(field, table, width, i);
      Operand combined = combination.apply(append(Operation.LOAD, List.of(), target, 0), values[i]);
      append(Operation.STORE, List.of(combined), target, 0);
    }
  }

  /**
   * For each step, how many operands of needed steps it is. Only effects are needed by themselves.
   */
  int[] uses() {
    int[] uses = new int[steps.size()];
    for (Operand step : steps.reversed()) {
      if (step.operation.hasEffect() || uses[step.id] > 0) {
        for (Operand operand : step.operands) {
          uses[operand.id]++;
        }
      }
    }
    return uses;
  }

  Operand compute(Operation operation, Operand... operands) {
    return shared(operation, List.of(operands), Address.NONE, 0);
  }

  Operand shared(Operation operation, List<Operand> operands, Address at, double constant) {
    StringBuilder key = new StringBuilder().append(operation.name());
    key.append(' ').append(Double.doubleToLongBits(constant));
    key.append(' ')
        .append(at.array())
        .append(' ')
        .append(at.table())
        .append(' ')
        .append(at.index());
    for (Operand operand : operands) {
      key.append(' ').append(operand.id);
    }
    Operand value = known.get(key.toString());
    if (value == null) {
      value = append(operation, operands, at, constant);
      known.put(key.toString(), value);
    }
    return value;
  }

  Operand append(Operation operation, List<Operand> operands, Address at, double constant) {
    Operand value = new Operand(this, steps.size(), operation, operands, at, constant);
    steps.add(value);
    return value;
  }

  Address address(KernelInput.Array array, int kind, int index) {
    return new Address(slot(arrays, array), kind, 0, index);
  }

  private Address direct(KernelInput.Array array, int width, int index) {
    return new Address(slot(arrays, array), Address.NO_TABLE, width, index);
  }

  private Address near(KernelInput.Array array) {
    return address(array, Address.NEAR, 0);
  }

  private Address indirect(KernelInput.Array array, KernelInput.Table table, int width, int index) {
    return new Address(slot(arrays, array), slot(tables, table), width, index);
  }

  private static <T extends KernelInput> int slot(List<T> inputs, T input) {
    if (!inputs.contains(input)) {
      inputs.add(input);
    }
    return inputs.indexOf(input);
  }
}

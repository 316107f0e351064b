package kindred.internal.kernel;

import java.util.Arrays;
import java.util.List;

/** A step of a {@link Program}: one number for each lane. */
public final class Operand {
  enum Operation {
    CONSTANT(0),
    PARAMETER(0),
    PER_ITEM(0),
    LOAD(0),
    /** One component of a field, in every lane. */
    NUMBER(0),
    ADD(1),
    SUBTRACT(1),
    MULTIPLY(1),
    DIVIDE(1),
    ROOT(1),
    ABSOLUTE(0),
    LARGER(1),
    /** As {@link #LARGER}, but quicker, since it heeds neither NaN nor the sign of zero. */
    SELECT_LARGER(1),
    FUSED(2),
    /** Of two vectors: a0 b0 a2 b2, then a1 b1 a3 b3, then a0 a1 b0 b1, and a2 a3 b2 b3. */
    EVEN_LANES(0),
    ODD_LANES(0),
    LOW_PAIRS(0),
    HIGH_PAIRS(0),
    /** Bitwise. Only {@link MachineSteps} has these. */
    AND(0),
    OR(0),
    STORE(0),
    /** Stores a value that is the same in all lanes, once. */
    STORE_NUMBER(0),
    REQUIRE(0);

    final int flops;

    Operation(int flops) {
      this.flops = flops;
    }

    /** In its first two operands. */
    boolean commutes() {
      return this == ADD || this == MULTIPLY || this == FUSED || this == AND || this == OR;
    }

    /** Whether it is needed for its own sake. */
    boolean hasEffect() {
      return this == STORE || this == STORE_NUMBER || this == REQUIRE;
    }
  }

  /** Entry {@code index} of the {@code width} that each item has, in an array or in a table. */
  record Address(int array, int table, int width, int index) {
    static final int NO_TABLE = -1;
    static final int NEAR = -2;

    /** The array has one number for each point. */
    static final int NUMBERS = -3;

    /** The array has one state, for all items. */
    static final int ONE_STATE = -4;

    static final Address NONE = new Address(0, NO_TABLE, 0, 0);
  }

  final Operation operation;
  final List<Operand> operands;
  final Address address;
  final double constant;
  final int id;

  /** Whether it is the same for all items and components. */
  final boolean uniform;

  /** Whether it follows from an item's {@link Operation#NUMBER}s alone, and so serves all lanes. */
  final boolean ofNumbers;

  private final Program program;

  Operand(
      Program program,
      int id,
      Operation operation,
      List<Operand> operands,
      Address address,
      double constant) {
    this.program = program;
    this.id = id;
    this.operation = operation;
    this.operands = operands;
    this.address = address;
    this.constant = constant;
    boolean same =
        operands.isEmpty()
            ? operation == Operation.CONSTANT || operation == Operation.PARAMETER
            : !operation.hasEffect();
    for (Operand operand : operands) {
      same &= operand.uniform;
    }
    uniform = same;
    ofNumbers =
        operation == Operation.NUMBER
            || (!same
                && !operands.isEmpty()
                && !operation.hasEffect()
                && operands.stream().allMatch(operand -> operand.uniform || operand.ofNumbers));
  }

  public Operand plus(Operand other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    return id < other.id
        ? program.compute(Operation.ADD, this, other)
        : program.compute(Operation.ADD, other, this);
  }

  public Operand minus(Operand other) {
    return other.is(0) ? this : program.compute(Operation.SUBTRACT, this, other);
  }

  public Operand times(Operand other) {
    if (is(0) || other.is(1)) {
      return this;
    }
    return other.is(0) || is(1) ? other : program.compute(Operation.MULTIPLY, this, other);
  }

  public Operand times(double number) {
    return times(program.constant(number));
  }

  public Operand over(Operand other) {
    return program.compute(Operation.DIVIDE, this, other);
  }

  public Operand abs() {
    return program.compute(Operation.ABSOLUTE, this);
  }

  /** The larger of two numbers, neither of which may be NaN. */
  public Operand max(Operand other) {
    return program.compute(Operation.SELECT_LARGER, this, other);
  }

  public Operand min(Operand other) {
    Operand zero = program.constant(0);
    return zero.minus(zero.minus(this).max(zero.minus(other)));
  }

  /** The largest of some numbers. */
  public static Operand largest(Operand... values) {
    int middle = values.length / 2;
    return middle == 0
        ? values[0]
        : largest(Arrays.copyOf(values, middle))
            .max(largest(Arrays.copyOfRange(values, middle, values.length)));
  }

  /** This plus a times b, rounded once. */
  public Operand plusProduct(Operand a, Operand b) {
    if (is(0) || a.is(0) || b.is(0) || a.is(1) || b.is(1)) {
      return plus(a.times(b));
    }
    return program.compute(Operation.FUSED, a, b, this);
  }

  private boolean is(double number) {
    return operation == Operation.CONSTANT && constant == number;
  }
}

package kindred.internal.kernel;

import java.util.List;

/** A step of a {@link Program}: one number for each component of a field. */
public final class Value {
  enum Operation {
    CONSTANT,
    PARAMETER,
    PER_ITEM,
    LOAD,
    ADD,
    SUBTRACT,
    MULTIPLY,
    FUSED,
    STORE;

    boolean isArithmetic() {
      return this == ADD || this == SUBTRACT || this == MULTIPLY || this == FUSED;
    }
  }

  /** Entry {@code index} of the {@code width} that each item has, in an array or in a table. */
  record Address(int array, int table, int width, int index) {
    static final int NO_TABLE = -1;
    static final int NEAR = -2;
    static final Address NONE = new Address(0, NO_TABLE, 0, 0);
  }

  final Operation operation;
  final List<Value> operands;
  final Address address;
  final double constant;
  final int id;

  /** Whether it is the same for all items and components. */
  final boolean uniform;

  private final Program program;

  Value(
      Program program,
      int id,
      Operation operation,
      List<Value> operands,
      Address address,
      double constant) {
    this.program = program;
    this.id = id;
    this.operation = operation;
    this.operands = operands;
    this.address = address;
    this.constant = constant;
    boolean same =
        operation.isArithmetic()
            || operation == Operation.CONSTANT
            || operation == Operation.PARAMETER;
    for (Value operand : operands) {
      same &= operand.uniform;
    }
    uniform = same;
  }

  public Value plus(Value other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    return id < other.id
        ? program.compute(Operation.ADD, this, other)
        : program.compute(Operation.ADD, other, this);
  }

  public Value minus(Value other) {
    return other.is(0) ? this : program.compute(Operation.SUBTRACT, this, other);
  }

  public Value times(Value other) {
    if (is(0) || other.is(1)) {
      return this;
    }
    return other.is(0) || is(1) ? other : program.compute(Operation.MULTIPLY, this, other);
  }

  /** This plus a times b, rounded once. */
  public Value plusProduct(Value a, Value b) {
    if (is(0) || a.is(0) || b.is(0) || a.is(1) || b.is(1)) {
      return plus(a.times(b));
    }
    return program.compute(Operation.FUSED, a, b, this);
  }

  private boolean is(double number) {
    return operation == Operation.CONSTANT && constant == number;
  }
}

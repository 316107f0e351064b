package kindred.internal.kernel;

import java.util.Arrays;
import java.util.List;
import kindred.internal.kernel.Value.Address;
import kindred.internal.kernel.Value.Operation;

/**
 * A program that mixes the components of each point, of which there are at most four. Its vector
 * twin transposes the fields, so that a value holds one component of consecutive points.
 */
public final class PointProgram {
  /** The points in a value of the vector twin. */
  static final int WIDTH = 8;

  private final Program program;
  private final Lanes lanes;

  PointProgram(Program program, Lanes lanes) {
    this.program = program;
    this.lanes = lanes;
  }

  public Value constant(double number) {
    return program.constant(number);
  }

  public Value parameter(String array, int index) {
    return program.parameter(array, index);
  }

  /** The components of a field. */
  public Value[] load(String field) {
    Value[] values = new Value[Lanes.GROUP];
    for (int k = 0; k < values.length; k++) {
      Address at = program.address(field, Address.NO_TABLE, k * program.points);
      values[k] = program.shared(Operation.LOAD, List.of(), at, 0);
    }
    return Arrays.copyOf(program.points > 1 ? unzip(unzip(values)) : values, lanes.components());
  }

  public void storeNear(String field, Value[] components) {
    Value[] values = program.zeros(Lanes.GROUP);
    System.arraycopy(components, 0, values, 0, lanes.components());
    values = program.points > 1 ? zip(zip(values)) : values;
    for (int k = 0; k < values.length; k++) {
      Address at = program.address(field, Address.NEAR, k * program.points);
      program.append(Operation.STORE, List.of(values[k]), at, 0);
    }
  }

  /** Writes to an array that has one number for each point. */
  public void storeNumber(String array, Value number) {
    program.append(Operation.STORE, List.of(number), program.address(array, Address.NUMBERS, 0), 0);
  }

  /** A condition for {@link Pass#holds}. NaN fails it. */
  public void requireBelow(Value low, Value high) {
    program.append(Operation.REQUIRE, List.of(low, high), Address.NONE, 0);
  }

  public void requirePositiveAndFinite(Value value) {
    requireBelow(constant(0), value);
    requireBelow(value, constant(Double.POSITIVE_INFINITY));
  }

  private Value[] unzip(Value[] in) {
    return new Value[] {
      program.compute(Operation.EVENS, in[0], in[1]),
      program.compute(Operation.EVENS, in[2], in[3]),
      program.compute(Operation.ODDS, in[0], in[1]),
      program.compute(Operation.ODDS, in[2], in[3])
    };
  }

  private Value[] zip(Value[] in) {
    return new Value[] {
      program.compute(Operation.LOW_HALVES, in[0], in[2]),
      program.compute(Operation.HIGH_HALVES, in[0], in[2]),
      program.compute(Operation.LOW_HALVES, in[1], in[3]),
      program.compute(Operation.HIGH_HALVES, in[1], in[3])
    };
  }
}

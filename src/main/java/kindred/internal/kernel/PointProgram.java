package kindred.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Translation;
import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;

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

  public Operand constant(double number) {
    return program.constant(number);
  }

  public Operand parameter(KernelInput.Array array, int index) {
    return program.parameter(array, index);
  }

  /** The components of a field. */
  public Operand[] load(KernelInput.Array field) {
    Operand[] values = new Operand[Lanes.GROUP];
    for (int k = 0; k < values.length; k++) {
      Address at = program.address(field, Address.NO_TABLE, k * program.points);
      values[k] = program.shared(Operation.LOAD, List.of(), at, 0);
    }
    return Arrays.copyOf(program.points > 1 ? unzip(unzip(values)) : values, lanes.components());
  }

  public void storeNear(KernelInput.Array field, List<Operand> components) {
    Operand[] values = program.zeros(Lanes.GROUP);
    System.arraycopy(components.toArray(new Operand[0]), 0, values, 0, lanes.components());
    values = program.points > 1 ? zip(zip(values)) : values;
    for (int k = 0; k < values.length; k++) {
      Address at = program.address(field, Address.NEAR, k * program.points);
      program.append(Operation.STORE, List.of(values[k]), at, 0);
    }
  }

  /** Reads an array that has one number for each point. */
  public Operand loadNumber(KernelInput.Array array) {
    return program.shared(Operation.LOAD, List.of(), program.address(array, Address.NUMBERS, 0), 0);
  }

  /** The values of formulas, with the bits that their compiled scalar code gives. */
  public List<Operand> evaluate(List<Expression> formulas, IntFunction<Operand> variables) {
    return Translation.of(formulas, new ProgramAlgebra(program, variables));
  }

  /** Writes to an array that has one number for each point. */
  public void storeNumber(KernelInput.Array array, Operand number) {
    program.append(Operation.STORE, List.of(number), program.address(array, Address.NUMBERS, 0), 0);
  }

  /** A condition for {@link Pass#holds}. NaN fails it. */
  public void requireBelow(Operand low, Operand high) {
    program.append(Operation.REQUIRE, List.of(low, high), Address.NONE, 0);
  }

  /** The difference x − x is zero for a finite x, and NaN for any other. */
  public void requireFinite(Operand value) {
    requireBelow(program.compute(Operation.SUBTRACT, value, value), constant(1));
  }

  private Operand[] unzip(Operand[] in) {
    return new Operand[] {
      program.compute(Operation.EVENS, in[0], in[1]),
      program.compute(Operation.EVENS, in[2], in[3]),
      program.compute(Operation.ODDS, in[0], in[1]),
      program.compute(Operation.ODDS, in[2], in[3])
    };
  }

  private Operand[] zip(Operand[] in) {
    return new Operand[] {
      program.compute(Operation.LOW_HALVES, in[0], in[2]),
      program.compute(Operation.HIGH_HALVES, in[0], in[2]),
      program.compute(Operation.LOW_HALVES, in[1], in[3]),
      program.compute(Operation.HIGH_HALVES, in[1], in[3])
    };
  }
}

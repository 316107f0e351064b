package kindred.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Translation;
import kindred.internal.kernel.Operand.Address;
import kindred.internal.kernel.Operand.Operation;

/**
 * A program that mixes the components of each point. Its machine twin transposes the fields, so
 * that a value holds one component of four consecutive points. It must not write what it reads,
 * since a point may be taken twice.
 */
public final class PointProgram {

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
    Operand[] values = new Operand[lanes.stride()];
    Arrays.setAll(
        values,
        k -> program.shared(Operation.LOAD, List.of(), address(field, Address.NO_TABLE, k), 0));
    return Arrays.copyOf(transposed(values), lanes.components());
  }

  public void storeNear(KernelInput.Array field, List<Operand> components) {
    Operand[] values = program.zeros(lanes.stride());
    System.arraycopy(components.toArray(new Operand[0]), 0, values, 0, lanes.components());
    values = transposed(values);
    for (int k = 0; k < values.length; k++) {
      program.append(Operation.STORE, List.of(values[k]), address(field, Address.NEAR, k), 0);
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

  /** Before transposing, value k is a group of components of point k mod 4. */
  private Address address(KernelInput.Array field, int kind, int k) {
    int point = k % program.points;
    return program.address(field, kind, point * lanes.stride() + k - point);
  }

  private Operand[] transposed(Operand[] in) {
    Operand[] out = in.clone();
    for (int first = 0; program.points > 1 && first < in.length; first += Lanes.GROUP) {
      for (int odd = 0; odd < 2; odd++) {
        Operation picking = odd == 0 ? Operation.EVEN_LANES : Operation.ODD_LANES;
        Operand low = program.compute(picking, in[first], in[first + 1]);
        Operand high = program.compute(picking, in[first + 2], in[first + 3]);
        out[first + odd] = program.compute(Operation.LOW_PAIRS, low, high);
        out[first + odd + 2] = program.compute(Operation.HIGH_PAIRS, low, high);
      }
    }
    return out;
  }
}

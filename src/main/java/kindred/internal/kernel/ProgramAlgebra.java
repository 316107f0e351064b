package kindred.internal.kernel;

import java.util.function.IntFunction;
import kindred.internal.formula.Algebra;
import kindred.internal.kernel.Operand.Operation;

/** Turns each operation of a formula into one step of a program, and leaves none out. */
record ProgramAlgebra(Program program, IntFunction<Operand> variables) implements Algebra<Operand> {
  @Override
  public Operand constant(double number) {
    return program.constant(number);
  }

  @Override
  public Operand variable(int index) {
    return variables.apply(index);
  }

  @Override
  public Operand add(Operand a, Operand b) {
    return program.compute(Operation.ADD, a, b);
  }

  @Override
  public Operand subtract(Operand a, Operand b) {
    return program.compute(Operation.SUBTRACT, a, b);
  }

  @Override
  public Operand multiply(Operand a, Operand b) {
    return program.compute(Operation.MULTIPLY, a, b);
  }

  @Override
  public Operand divide(Operand a, Operand b) {
    return program.compute(Operation.DIVIDE, a, b);
  }

  @Override
  public Operand sqrt(Operand a) {
    return program.compute(Operation.ROOT, a);
  }

  @Override
  public Operand max(Operand a, Operand b) {
    return program.compute(Operation.LARGER, a, b);
  }
}

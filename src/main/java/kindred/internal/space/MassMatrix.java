package kindred.internal.space;

import kindred.internal.element.Basis;
import kindred.internal.element.Eigenvalues;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Program;
import org.ejml.simple.SimpleMatrix;

/** The mass matrix: consistent in the nodal basis, and lumped in the Bernstein basis. */
public final class MassMatrix {
  public final StateSpace states;

  /** On an element of unit size. */
  final SimpleMatrix reference;

  public final double[] inverseDiagonal;

  /** Collective. */
  public MassMatrix(StateSpace states) {
    this.states = states;
    ReferenceElement element = states.element();
    SimpleMatrix matrix =
        states.basis() == Basis.NODAL
            ? Basis.NODAL.mass(element)
            : SimpleMatrix.identity(element.size()).divide(element.size());
    reference = matrix;
    inverseDiagonal =
        NodeNumbers.inverseSum(states, (e, i) -> states.space().volume(e) * matrix.get(i, i));
  }

  /** The smallest and the largest eigenvalue, relative to the diagonal. */
  public double[] spectrum() {
    return Eigenvalues.range(reference, reference.diag().diag());
  }

  /** Scales a kernel's results to the element's size. */
  Operand[] scaled(Program program, Operand[] results) {
    for (int i = 0; i < results.length; i++) {
      results[i] = results[i].times(states.volume(program));
    }
    return results;
  }
}

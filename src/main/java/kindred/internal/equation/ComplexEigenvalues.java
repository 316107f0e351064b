package kindred.internal.equation;

import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * Finds an eigenvalue of a Jacobian that lies farther from the real axis than rounding explains.
 */
final class ComplexEigenvalues {
  /** The error of the entries and of the QR iteration, as a share of the matrix's norm. */
  private static final double ROUNDING = 1e-12;

  /** Below this norm, entries such as a squared velocity have lost their digits to underflow. */
  private static final double NEGLIGIBLE = 1e-50;

  /** Eigenvalues within so many imaginary parts of a complex one may be copies of it. */
  private static final double CLUSTER = 10;

  private static final int BALANCING_SWEEPS = 4;

  private final int size;
  private final DMatrixRMaj matrix;
  private final EigenDecomposition_F64<DMatrixRMaj> solver;

  ComplexEigenvalues(int size) {
    this.size = size;
    matrix = new DMatrixRMaj(size, size);
    solver = DecompositionFactory_DDRM.eig(size, false, false);
  }

  /** Takes the Jacobians along x and y, one after the other. Returns null if there is none. */
  @Nullable Complex_F64 find(double[] jacobians, double nx, double ny) {
    int entries = size * size;
    double norm = 0;
    for (int i = 0; i < entries; i++) {
      matrix.set(i, nx * jacobians[i] + ny * jacobians[entries + i]);
    }
    // The two Jacobians may cancel along this direction, but their rounding errors do not.
    for (int i = 0; i < entries; i += size + 1) {
      norm = Math.max(norm, Math.abs(jacobians[i]) + Math.abs(jacobians[entries + i]));
    }
    for (int step = 0; step < BALANCING_SWEEPS * size; step++) {
      balance(step % size);
    }
    norm = Math.max(norm, NormOps_DDRM.fastNormF(matrix));
    if (!(norm > NEGLIGIBLE && norm < Double.POSITIVE_INFINITY)) {
      return null;
    }
    CommonOps_DDRM.divide(matrix, norm);
    // The shift keeps eigenvalues away from zero, where the test of convergence is too strict.
    for (int i = 0; i < size; i++) {
      matrix.add(i, i, 2);
    }
    boolean solved = solver.decompose(matrix);
    for (int k = 0; solved && k < size; k++) {
      Complex_F64 value = solver.getEigenvalue(k);
      if (value.imaginary > 0 && isBeyondRounding(value)) {
        return new Complex_F64((value.real - 2) * norm, value.imaginary * norm);
      }
    }
    return null;
  }

  /** An error e scatters a defective eigenvalue of multiplicity k on a circle of radius e^(1/k). */
  private boolean isBeyondRounding(Complex_F64 value) {
    double error = 1;
    for (int k = 0; k < size; k++) {
      Complex_F64 other = solver.getEigenvalue(k);
      double distance = StrictMath.hypot(other.real - value.real, other.imaginary);
      error *= distance < CLUSTER * value.imaginary ? value.imaginary : 1;
    }
    return error > ROUNDING;
  }

  /**
   * Osborne's scaling of one row and column, which removes the effect of the variables' units. If
   * either is empty, the other has no bearing on the eigenvalues.
   */
  private void balance(int i) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < size; j++) {
      row += j == i ? 0 : Math.abs(matrix.unsafe_get(i, j));
      column += j == i ? 0 : Math.abs(matrix.unsafe_get(j, i));
    }
    boolean isolated = row == 0 || column == 0;
    double ofRow = isolated ? 0 : Math.sqrt(column) / Math.sqrt(row);
    double ofColumn = isolated ? 0 : 1 / ofRow;
    for (int j = 0; j < size; j++) {
      if (j != i) {
        matrix.times(i * size + j, ofRow);
        matrix.times(j * size + i, ofColumn);
      }
    }
  }
}

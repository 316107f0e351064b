package kindred.internal.equation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * The projection P onto the waves that come in through a boundary: those of negative speed along
 * the outward normal. It is (I − sign J)/2 for the Jacobian J, and needs no eigenvectors.
 */
final class IncomingWaves {
  /** J is shifted by this share of the fastest speed, so that standing waves count as leaving. */
  private static final double STANDING = 1e-6;

  private static final int MOST_ITERATIONS = 60;
  private static final double CONVERGED = 1e-9;

  private final Waves waves;
  private final FluxJacobian derivatives;
  private final int size;
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj projection;
  private final DMatrixRMaj work;
  private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(lu);
  private final double[][] cone = new double[1][3];

  /** The Jacobian that the projection belongs to. A linear law has the same one along a side. */
  private final double[] projected;

  IncomingWaves(Equation equation) {
    derivatives = new FluxJacobian(equation);
    waves = equation.waves();
    size = equation.components();
    jacobian = new DMatrixRMaj(size, size);
    projection = new DMatrixRMaj(size, size);
    work = new DMatrixRMaj(size, size);
    projected = new double[size * size];
    projected[0] = Double.NaN;
  }

  /** Finds P at a state, and tells whether its wave speeds are real enough for that. */
  boolean find(double[] u, double[] site, double[] normal) {
    derivatives.evaluate(u, site, normal, jacobian.data);
    if (waves instanceof AcousticWaves) {
      waves.cone(u, 0, site, cone, 0);
      interpolate(Vectors.dot(normal, cone[0], 0), cone[0][2]);
      return true;
    }
    if (!Arrays.equals(jacobian.data, projected)) {
      System.arraycopy(jacobian.data, 0, projected, 0, projected.length);
      if (!iterate()) {
        projected[0] = Double.NaN;
        return false;
      }
    }
    return true;
  }

  /** Adds P (b − a) to a vector. */
  void add(double[] a, double[] b, double[] to) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        to[i] += projection.data[i * size + j] * (b[j] - a[j]);
      }
    }
  }

  /** With the speeds v − c, v and v + c, P is a quadratic in B = (J − v)/c. */
  private void interpolate(double drift, double sound) {
    double slow = drift - sound < 0 ? 1 : 0;
    double middle = drift < 0 ? 1 : 0;
    double fast = drift + sound < 0 ? 1 : 0;
    CommonOps_DDRM.fill(projection, 0);
    if (slow != fast) {
      addToDiagonal(jacobian, -drift);
      CommonOps_DDRM.scale(1 / sound, jacobian);
      CommonOps_DDRM.mult((slow + fast) / 2 - middle, jacobian, jacobian, projection);
      CommonOps_DDRM.addEquals(projection, (fast - slow) / 2, jacobian);
    }
    addToDiagonal(projection, middle);
  }

  /**
   * Newton's iteration X ← (X + X⁻¹)/2 takes each eigenvalue to its sign. Scaling X to a
   * determinant near one shortens it, whatever units the variables have.
   */
  private boolean iterate() {
    DMatrixRMaj sign = projection;
    sign.setTo(jacobian);
    double speed = Math.sqrt(Math.abs(traceOfSquare(sign)));
    CommonOps_DDRM.scale(speed > 0 ? 1 / speed : 0, sign);
    addToDiagonal(sign, STANDING);
    boolean converged = false;
    for (int k = 0; k < MOST_ITERATIONS && solver.setA(sign); k++) {
      solver.invert(work);
      double scale = Math.scalb(1.0, -(Math.getExponent(lu.computeDeterminant().real) / size));
      CommonOps_DDRM.add(scale / 2, sign, 1 / (2 * scale), work, sign);
      if (converged) {
        CommonOps_DDRM.scale(-0.5, sign);
        addToDiagonal(sign, 0.5);
        return true;
      }
      // No eigenvalue is smaller than one by now, so all are near it if their squares sum to n.
      converged = Math.abs(traceOfSquare(sign) - size) < CONVERGED;
    }
    return false;
  }

  private double traceOfSquare(DMatrixRMaj matrix) {
    double trace = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        trace += matrix.unsafe_get(i, j) * matrix.unsafe_get(j, i);
      }
    }
    return trace;
  }

  private void addToDiagonal(DMatrixRMaj matrix, double amount) {
    for (int i = 0; i < size; i++) {
      matrix.data[i * size + i] += amount;
    }
  }
}

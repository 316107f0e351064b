package kindred.internal.source;

import kindred.internal.equation.Vectors;
import kindred.internal.formula.Fieldwise;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * An iteration of a {@link Collocation} by dense elimination, for a source that is large or has no
 * formulas.
 */
final class DenseNewton implements Fieldwise {
  private final PointSource source;
  private final double[][] weights;
  private final int r;
  private final double[] state;
  private final double[] values;
  private final double[][] jacobian;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj right;
  private final DMatrixRMaj steps;
  private final LinearSolverDense<DMatrixRMaj> solver;

  DenseNewton(PointSource source, double[][] weights) {
    this.source = source;
    this.weights = weights;
    r = source.unknowns.length;
    state = new double[source.basis.length];
    values = new double[state.length];
    jacobian = new double[1][r * r];
    int size = weights.length * r;
    matrix = new DMatrixRMaj(size, size);
    right = new DMatrixRMaj(size, 1);
    steps = new DMatrixRMaj(size, 1);
    solver = LinearSolverFactory_DDRM.lu(size);
  }

  @Override
  public double evaluate(double[][] fields, int at, double[] site, double[][] changes, int to) {
    double growth = fillSystem(fields, at, site);
    solver.setA(matrix);
    solver.solve(right, steps);
    double excess = 0;
    for (int row = 0; row < steps.numRows; row++) {
      int c = source.unknowns[row % r];
      double change = fields[weights.length + row / r][at + c];
      // Pivoting would mix round-off into a variable that has no source.
      double step = isIdle(row) ? right.data[row] : steps.data[row];
      double size = Math.abs(fields[row / r][at + c]) + Math.abs(change);
      excess = Math.max(excess, Math.abs(step) - Collocation.CONVERGED * size);
      steps.data[row] = change + step;
    }
    for (int j = 0; j < weights.length; j++) {
      for (int c = 0; c < state.length; c++) {
        changes[j][to + c] = Vectors.dot(source.basis[c], steps.data, j * r);
      }
    }
    return growth < Collocation.MOST_GROWTH && Double.isFinite(excess) ? excess : Double.NaN;
  }

  /** Returns h times the largest trace of the Jacobian. */
  private double fillSystem(double[][] fields, int at, double[] site) {
    CommonOps_DDRM.setIdentity(matrix);
    for (int row = 0; row < steps.numRows; row++) {
      steps.data[row] = fields[weights.length + row / r][at + source.unknowns[row % r]];
      right.data[row] = -steps.data[row];
    }
    double growth = 0;
    for (int l = 0; l < weights.length; l++) {
      for (int c = 0; c < state.length; c++) {
        state[c] = fields[l][at + c] + Vectors.dot(source.basis[c], steps.data, l * r);
      }
      source.evaluate(site[Collocation.FIRST_TIME + l], state, values);
      source.differentiate(site[Collocation.FIRST_TIME + l], state, 0, jacobian);
      double trace = 0;
      for (int row = 0; row < steps.numRows; row++) {
        double weight = site[Collocation.SPAN] * weights[row / r][l];
        right.data[row] += weight * values[source.unknowns[row % r]];
        for (int q = 0; q < r; q++) {
          matrix.add(row, l * r + q, -weight * jacobian[0][row % r * r + q]);
        }
        trace += row < r ? site[Collocation.SPAN] * jacobian[0][row * r + row] : 0;
      }
      growth = Math.max(growth, trace);
    }
    return growth;
  }

  private boolean isIdle(int row) {
    for (int column = 0; column < matrix.numCols; column++) {
      if (matrix.unsafe_get(row, column) != (row == column ? 1 : 0)) {
        return false;
      }
    }
    return true;
  }
}

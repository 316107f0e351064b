package kindred.internal.source;

import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import kindred.internal.formula.Evaluator;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** A Newton iteration by dense elimination, for a source that is large or has no formulas. */
final class DenseNewton implements Evaluator {
  private final PointSource source;
  private final NewtonLayout layout;
  private final double[][] weights;
  private final double[] state;
  private final double[] values;
  private final double[][] jacobian;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj right;
  private final DMatrixRMaj changes;
  private final LinearSolverDense<DMatrixRMaj> solver;

  DenseNewton(PointSource source, NewtonLayout layout, double[][] weights) {
    this.source = source;
    this.layout = layout;
    this.weights = weights;
    state = new double[source.basis.length];
    values = new double[state.length];
    jacobian = new double[1][layout.unknowns() * layout.unknowns()];
    matrix = new DMatrixRMaj(layout.changes(), layout.changes());
    right = new DMatrixRMaj(layout.changes(), 1);
    changes = new DMatrixRMaj(layout.changes(), 1);
    solver = LinearSolverFactory_DDRM.lu(layout.changes());
  }

  @Override
  public void evaluate(double[] in, int inAt, double[] out, int outAt) {
    int r = layout.unknowns();
    CommonOps_DDRM.setIdentity(matrix);
    for (int row = 0; row < layout.changes(); row++) {
      right.data[row] = target(in, row) - in[layout.unknown(0) + row];
    }
    out[layout.growth()] = Double.NEGATIVE_INFINITY;
    for (int l = 0; l < layout.points(); l++) {
      Collocation.state(source, layout, in, l, state, 0);
      source.evaluate(in[layout.time(l)], state, values);
      source.differentiate(in[layout.time(l)], state, 0, jacobian);
      double trace = 0;
      for (int row = 0; row < layout.changes(); row++) {
        double weight = in[NewtonLayout.SPAN] * weights[row / r][l];
        right.data[row] += weight * values[source.unknowns[row % r]];
        for (int q = 0; q < r; q++) {
          matrix.add(row, l * r + q, -weight * jacobian[0][row % r * r + q]);
        }
        trace += row < r ? in[NewtonLayout.SPAN] * jacobian[0][row * r + row] : 0;
      }
      out[layout.growth()] = Math.max(out[layout.growth()], trace);
    }
    solver.setA(matrix);
    solver.solve(right, changes);
    out[layout.excess()] = 0;
    for (int row = 0; row < layout.changes(); row++) {
      // Pivoting would mix round-off into a variable that has no source.
      out[row] = isIdle(row) ? right.data[row] : changes.data[row];
      double size = Math.abs(target(in, row)) + Math.abs(in[layout.unknown(0) + row]);
      double excess = Math.abs(out[row]) - NewtonLayout.CONVERGED * size;
      out[layout.excess()] = Math.max(out[layout.excess()], excess);
    }
  }

  private double target(double[] in, int row) {
    return in[layout.target(row / layout.unknowns()) + source.unknowns[row % layout.unknowns()]];
  }

  private boolean isIdle(int row) {
    for (int column = 0; column < layout.changes(); column++) {
      if (matrix.unsafe_get(row, column) != (row == column ? 1 : 0)) {
        return false;
      }
    }
    return true;
  }
}

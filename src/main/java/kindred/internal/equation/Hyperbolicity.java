package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import kindred.internal.formula.Pointwise;
import org.ejml.data.Complex_F64;
import org.jspecify.annotations.Nullable;

/** Watches for states at which a system's Jacobian has complex eigenvalues. */
final class Hyperbolicity {
  /** The directions in 2D, spread over a half circle. */
  private static final int DIRECTIONS = 24;

  /** The initial data are examined along the axes and the diagonals. */
  private static final int INITIAL_STRIDE = DIRECTIONS / 4;

  /**
   * The eigenvalues of one state cost as much as several steps of its node. A loss of hyperbolicity
   * lasts and spreads, so it is enough to examine one state in so many.
   */
  private static final int PERIOD = 16;

  private final int size;
  private final int directions;
  private final Pointwise evaluator;
  private final ComplexEigenvalues eigenvalues;

  /** One row, with the Jacobian along x and then that along y. */
  private final double[][] jacobians;

  /** The last Jacobians that passed, and their stride; uniform and linear problems repeat them. */
  private final double[] passed;

  private int passedFirst = -1;
  private int passedStride;

  Hyperbolicity(SymbolicFlux flux, AuxiliaryFields.Collector compiler) {
    size = flux.size();
    directions = flux.dimension() == 2 ? DIRECTIONS : 1;
    evaluator = compiler.compile(List.of(flux.jacobians()), flux.constant(0));
    eigenvalues = new ComplexEigenvalues(size);
    jacobians = new double[1][2 * size * size];
    passed = new double[2 * size * size];
  }

  /**
   * Examines every state at time zero. Later, a hash of the state and the time draws the states and
   * their directions, so the answer is the same on any rank and after a restart.
   */
  boolean isFoundLost(double[] u, int at, double[] site) {
    if (site[0] == 0) {
      return search(u, at, site, 0, INITIAL_STRIDE) != null;
    }
    long hash = Double.doubleToLongBits(site[0]);
    for (int c = 0; c < size; c++) {
      hash =
          (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(u[at + c] + 0.0);
    }
    int draw = (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40);
    return draw % PERIOD == 0
        && search(u, at, site, draw / PERIOD % directions, directions) != null;
  }

  /** A complex speed along any of the directions, or null. */
  @Nullable Complex_F64 complexSpeed(double[] u, int at, double[] site) {
    return search(u, at, site, 0, 1);
  }

  private @Nullable Complex_F64 search(double[] u, int at, double[] site, int first, int stride) {
    evaluator.evaluate(u, at, site, jacobians, 0);
    if (first == passedFirst && stride == passedStride && Arrays.equals(jacobians[0], passed)) {
      return null;
    }
    for (int k = first; k < directions; k += stride) {
      double angle = k * Math.PI / DIRECTIONS;
      Complex_F64 speed =
          eigenvalues.find(jacobians[0], StrictMath.cos(angle), StrictMath.sin(angle));
      if (speed != null) {
        return speed;
      }
    }
    System.arraycopy(jacobians[0], 0, passed, 0, passed.length);
    passedFirst = first;
    passedStride = stride;
    return null;
  }
}

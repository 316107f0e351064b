package kindred.internal.equation;

/**
 * The velocities c_n of a kinetic model, in units of lambda, and its Maxwellians M_n = u / N + (a_n
 * . A(u)) / lambda. In 1D both models are Jin and Xin's, with the velocities -1 and 1.
 */
public enum KineticModel {
  /** Aregba-Driollet and Natalini's diagonal relaxation model. */
  DIAGONAL,
  /** Plus and minus lambda along each axis. */
  ORTHOGONAL;

  private static final double[][] LINE = {{-1, 0}, {1, 0}};
  private static final double[][] TRIANGLE = {{-1, 0}, {0, -1}, {1, 1}};
  private static final double[][] CROSS = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};

  /** The number N of velocities. */
  public int size(int dimension) {
    return velocities(dimension).length;
  }

  /** A component of c_n / lambda. */
  public double velocity(int dimension, int n, int axis) {
    return velocities(dimension)[n][axis];
  }

  /** A component of a_n. */
  public double fluxWeight(int dimension, int n, int axis) {
    double[] c = velocities(dimension)[n];
    return dimension == 2 && this == DIAGONAL ? (2 * c[axis] - c[1 - axis]) / 3 : c[axis] / 2;
  }

  /** The largest |c_n| / lambda. */
  public double fastest(int dimension) {
    return dimension == 2 && this == DIAGONAL ? Math.sqrt(2) : 1;
  }

  /**
   * The directions −N a_n. Every Maxwellian is monotone if lambda is at least the largest
   * eigenvalue of the flux Jacobian along each of them.
   */
  public double[][] criticalDirections(int dimension) {
    double[][] directions = new double[size(dimension)][dimension];
    for (int n = 0; n < directions.length; n++) {
      for (int axis = 0; axis < dimension; axis++) {
        directions[n][axis] = -directions.length * fluxWeight(dimension, n, axis);
      }
    }
    return directions;
  }

  /** A lambda that suffices for waves of unit speed in any direction. */
  public double lambdaPerSpeed(int dimension) {
    double a = fluxWeight(dimension, 0, 0);
    double b = fluxWeight(dimension, 0, 1);
    return size(dimension) * Math.sqrt(a * a + b * b);
  }

  private double[][] velocities(int dimension) {
    if (dimension == 1) {
      return LINE;
    }
    return this == DIAGONAL ? TRIANGLE : CROSS;
  }
}

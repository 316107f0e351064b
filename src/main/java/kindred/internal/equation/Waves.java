package kindred.internal.equation;

/**
 * The wave speeds of a law: the eigenvalues of the Jacobian of A(u)·n. States and sites are as in
 * {@link Equation}, and a direction has one component for each axis.
 */
public interface Waves {
  /** The largest wave speed in any direction. */
  double maxSpeed(double[] u, int at, double[] site);

  /**
   * A cheap estimate of {@link #maxSpeed}, within about one per cent. It tells at which nodes the
   * accurate speed is worth finding.
   */
  default double fastSpeedEstimate(double[] u, int at, double[] site) {
    return maxSpeed(u, at, site);
  }

  /** Whether {@link #fastSpeedEstimate} falls short of {@link #maxSpeed} in accuracy. */
  default boolean onlyEstimates() {
    return false;
  }

  /** A bound on the size of the wave speeds along a unit vector. */
  double speed(double[] u, int at, double[] site, double[] normal);

  /** A bound on the largest signed eigenvalue along a vector of any length. */
  double largestEigenvalue(double[] u, int at, double[] site, double[] direction);

  /**
   * A speed along a unit vector that makes Rusanov's flux between two states keep them admissible,
   * and a scalar within their range. A flux that is not convex must look between the states.
   */
  default double speedBetween(
      double[] u, int at, double[] w, int wAt, double[] site, double[] normal) {
    return Math.max(speed(u, at, site, normal), speed(w, wAt, site, normal));
  }

  /**
   * Writes (v_x, v_y, c) to {@code cone[0][to...]}, such that no wave along a unit vector n is
   * faster than |v·n| + c. This spares finding {@link #speed} anew for each direction.
   */
  default void cone(double[] u, int at, double[] site, double[][] cone, int to) {
    cone[0][to] = 0;
    cone[0][to + 1] = 0;
    cone[0][to + 2] = maxSpeed(u, at, site);
  }
}

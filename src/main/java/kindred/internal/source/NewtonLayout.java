package kindred.internal.source;

/**
 * Where the numbers of one Newton iteration lie, for the equations U_j = g_j + h Σ_l w_jl S(U_l) at
 * some points in time. Its input is h, the times, the rest of the site, the states g, and the
 * unknowns of U. Its output is the change of those unknowns, and two measures.
 *
 * @param stride the room for one state
 */
record NewtonLayout(int points, int siteLength, int stride, int unknowns) {
  static final int SPAN = 0;

  /** Newton's error is about the square of its last relative change. */
  static final double CONVERGED = 1e-7;

  int time(int j) {
    return 1 + j;
  }

  /** An entry of the site after the time, which is entry 0. */
  int site(int k) {
    return points + k;
  }

  int target(int j) {
    return site(siteLength) + j * stride;
  }

  int unknown(int j) {
    return target(points) + j * unknowns;
  }

  int inputs() {
    return unknown(points);
  }

  int changes() {
    return points * unknowns;
  }

  /** The output that is at most zero once the iteration has converged. */
  int excess() {
    return changes();
  }

  /** The output that is h times the largest trace of the Jacobian. */
  int growth() {
    return changes() + 1;
  }
}

package kindred.internal.space;

/**
 * The mass operator: it brings x nearer to the solution of M x = b, from the x that it is given.
 */
public interface MassSolver {
  /** Collective. */
  void solve(double[] b, double[] x, int sweeps);
}

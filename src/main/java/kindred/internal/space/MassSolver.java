package kindred.internal.space;

/** Improves a solution of M x = b in the working basis, without any global reduction. */
public interface MassSolver {
  /** Collective. */
  void improve(double[] b, double[] x, int sweeps);
}

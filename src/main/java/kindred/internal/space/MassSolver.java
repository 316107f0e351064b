package kindred.internal.space;

/** Brings x nearer to the solution of M x = b. Collective, and overwrites scratch fields. */
public interface MassSolver {
  void improve(double[] b, double[] x, int sweeps);

  /** As {@link #improve}, for a b that a sum finishes. The first work may set x and start b. */
  void improveAfter(Block.Work first, Sum sum, double[] b, double[] x, int sweeps);
}

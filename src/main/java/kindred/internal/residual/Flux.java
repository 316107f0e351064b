package kindred.internal.residual;

/**
 * How one field is transported: by the law's flux, or at a kinetic velocity. A flux has one array
 * for each axis.
 */
public sealed interface Flux permits LawFlux, Velocity {
  /** Writes the flux of the state at {@code u[at]}, as if it stood at a node, to the same index. */
  void evaluate(double[] u, int at, int node, double time, double[][] out);

  /** The flux of a stage's value at a node, which may be wild, written to an index. */
  void guarded(double[] stage, int node, double time, FrozenState frozen, double[][] out, int to);

  /** The same over a range of nodes. The fluxes lie {@code shift} nodes further on. */
  void guarded(
      double[] stage, int from, int to, int shift, double time, FrozenState frozen, double[][] out);

  /**
   * Rusanov's speed between two states of one field along a vector (x, y), times its length. A
   * system of laws has the cones of its {@code Waves} instead.
   */
  double viscosity(double[] u, int at, int otherAt, double time, double x, double y, double length);
}

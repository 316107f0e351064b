package kindred.internal.residual;

/** How one field is transported. Results go to the index at which the state lies. */
public sealed interface Flux permits GuardedFlux, Velocity {
  void evaluate(double[] u, int at, double[] fx, double[] fy);

  /** As {@link #evaluate}, for a stage's value at a node, which may be wild. */
  void atNode(double[] stage, int at, double[] fx, double[] fy);

  /** A speed along the unit vector n for Rusanov's flux between two states of one field. */
  double speedBetween(double[] u, int at, int otherAt, double nx, double ny);
}

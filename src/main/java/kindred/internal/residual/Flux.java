package kindred.internal.residual;

/** How one field is transported. Results go to the index at which the state lies. */
public sealed interface Flux permits GuardedFlux, Velocity {
  void evaluate(double[] u, int at, double[] fx, double[] fy);

  /** As {@link #evaluate}, for a stage's value at a node, which may be wild. */
  void atNode(double[] stage, int at, double[] fx, double[] fy);

  /** Writes what {@link #viscosity} needs to know of a state: three numbers at most. */
  void findWaves(double[] u, int at, double[] waves);

  /** Rusanov's speed between two states of one field along a vector, times its length. */
  double viscosity(double[] u, double[] waves, int at, int otherAt, double x, double y);
}

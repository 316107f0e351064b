package kindred.internal.solver;

/** Another run's solution, from which a run starts. */
@FunctionalInterface
public interface Start {
  /** The conserved variables at some points, by variable and point. Not collective. */
  double[][] at(double[] x, double[] y);
}

package kindred.internal.equation;

/** The right-hand side S(u, x, t) of a law. It allocates nothing, and serves one rank. */
@FunctionalInterface
public interface Source {
  /** Reads the state at {@code u[at]}, and writes to {@code out[at]}. */
  void evaluate(double x, double y, double t, double[] u, int at, double[] out);
}

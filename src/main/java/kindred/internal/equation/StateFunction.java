package kindred.internal.equation;

/** Values as a function of place and time. It allocates nothing, and serves one rank. */
@FunctionalInterface
public interface StateFunction {
  void evaluate(double x, double y, double t, double[] out, int at);
}

package kindred.internal.equation;

/** Burgers' equation, with the flux u^2 / 2 along each axis. */
public final class Burgers extends ScalarLaw {
  private final double diagonal;

  public Burgers(int dimension) {
    super(dimension, "u");
    diagonal = Math.sqrt(dimension);
  }

  @Override
  public String description() {
    return "burgers";
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    double flux = 0.5 * u[at] * u[at];
    fx[at] = flux;
    if (planar) {
      fy[at] = flux;
    }
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    return diagonal * Math.abs(u[at]);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    return (planar ? a + b : a) * u[at];
  }
}

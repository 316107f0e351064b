package kindred.internal.equation;

/** Linear transport at a constant velocity. */
public final class Advection extends ScalarLaw {
  private final double vx;
  private final double vy;
  private final double magnitude;

  /** The velocity has one component for each dimension. */
  public Advection(double... velocity) {
    super(velocity.length, "u");
    vx = velocity[0];
    vy = planar ? velocity[1] : 0;
    magnitude = Math.sqrt(vx * vx + vy * vy);
  }

  @Override
  public String description() {
    return "advection, velocity = [" + vx + (planar ? ", " + vy : "") + "]";
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    double value = u[at];
    fx[at] = vx * value;
    if (planar) {
      fy[at] = vy * value;
    }
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    return magnitude;
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    return a * vx + b * vy;
  }
}

package kindred.internal.equation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shallow water equations over a flat bed. */
public final class ShallowWater implements Equation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final boolean planar;
  private final double gravity;

  public ShallowWater(int dimension, double gravity) {
    this.planar = dimension == 2;
    this.gravity = gravity;
  }

  public double gravity() {
    return gravity;
  }

  @Override
  public String description() {
    return "shallow-water, gravity = " + gravity;
  }

  @Override
  public int dimension() {
    return planar ? 2 : 1;
  }

  @Override
  public List<String> conservedNames() {
    return planar ? List.of("h", "hu", "hv") : List.of("h", "hu");
  }

  @Override
  public List<String> primitiveNames() {
    return planar ? List.of("h", "u", "v") : List.of("h", "u");
  }

  @Override
  public int components() {
    return planar ? 3 : 2;
  }

  @Override
  public void toConserved(double[] primitive, double[] u, int at) {
    u[at] = primitive[0];
    for (int i = 1; i < components(); i++) {
      u[at + i] = primitive[0] * primitive[i];
    }
  }

  @Override
  public void toPrimitive(double[] u, int at, double[] primitive) {
    primitive[0] = u[at];
    for (int i = 1; i < components(); i++) {
      primitive[i] = u[at + i] / u[at];
    }
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    guardedFlux(u, at, INFINITY, fx, fy);
  }

  @Override
  public boolean guardedFlux(double[] u, int at, double speed, double[] fx, double[] fy) {
    double h = u[at];
    double mx = u[at + 1];
    double my = dischargeY(u, at);
    double inverse = 1 / h;
    double vx = mx * inverse;
    double vy = my * inverse;
    double thrust = 0.5 * gravity * h * h;
    fx[at] = mx;
    fx[at + 1] = mx * vx + thrust;
    if (planar) {
      fx[at + 2] = mx * vy;
      fy[at] = my;
      fy[at + 1] = mx * vy;
      fy[at + 2] = my * vy + thrust;
    }
    return h > 0 && vx * vx + vy * vy + gravity * h < 4 * speed * speed;
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    return length(u[at + 1], dischargeY(u, at)) / u[at] + celerity(u, at);
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    return Math.abs(u[at + 1] * nx + dischargeY(u, at) * ny) / u[at] + celerity(u, at);
  }

  @Override
  public void waveCone(double[] u, int at, double[] cone) {
    cone[at] = u[at + 1] / u[at];
    cone[at + 1] = dischargeY(u, at) / u[at];
    cone[at + 2] = celerity(u, at);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    return (u[at + 1] * a + dischargeY(u, at) * b) / u[at] + length(a, b) * celerity(u, at);
  }

  @Override
  public List<String> constraintNames() {
    return List.of("h");
  }

  @Override
  public int constraints() {
    return 1;
  }

  @Override
  public double constraint(int index, double[] u, int at) {
    return u[at];
  }

  @Override
  public boolean admissible(double[] u, int at) {
    return u[at] > 0 && u[at] + Math.abs(u[at + 1]) + Math.abs(dischargeY(u, at)) < INFINITY;
  }

  @Override
  public @Nullable KernelLaw kernels() {
    return planar ? new ShallowWaterKernels(gravity) : null;
  }

  @Override
  public int[] sensedComponents() {
    return new int[] {0};
  }

  @Override
  public int momentumIndex() {
    return 1;
  }

  /** The fields are the backward wave, the forward wave and, in 2D, shear. */
  @Override
  public boolean eigenvectors(
      double[] u, int at, double nx, double ny, double[] left, double[] right) {
    if (!admissible(u, at)) {
      return false;
    }
    double vx = u[at + 1] / u[at];
    double vy = dischargeY(u, at) / u[at];
    int size = components();
    for (int field = 0; field < 2; field++) {
      double s = (2 * field - 1) * celerity(u, at);
      put(right, field, size, 1, vx + s * nx, vy + s * ny);
      put(left, field * size, 1, 0.5 * (1 - (vx * nx + vy * ny) / s), 0.5 * nx / s, 0.5 * ny / s);
    }
    if (planar) {
      put(right, 2, size, 0, -ny, nx);
      put(left, 2 * size, 1, vx * ny - vy * nx, -ny, nx);
    }
    return true;
  }

  private void put(double[] matrix, int start, int stride, double depth, double x, double y) {
    matrix[start] = depth;
    matrix[start + stride] = x;
    if (planar) {
      matrix[start + 2 * stride] = y;
    }
  }

  private double dischargeY(double[] u, int at) {
    return planar ? u[at + 2] : 0;
  }

  private double celerity(double[] u, int at) {
    return Math.sqrt(gravity * u[at]);
  }

  private double length(double x, double y) {
    return planar ? Math.sqrt(x * x + y * y) : Math.abs(x);
  }
}

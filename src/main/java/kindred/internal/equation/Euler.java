package kindred.internal.equation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Euler equations of an ideal gas. */
public final class Euler implements Equation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final boolean planar;
  private final int energyIndex;
  private final double gamma;
  private final double gammaLessOne;

  public Euler(int dimension, double gamma) {
    this.planar = dimension == 2;
    this.energyIndex = dimension + 1;
    this.gamma = gamma;
    this.gammaLessOne = gamma - 1;
  }

  /** The ratio of the specific heats. */
  public double gamma() {
    return gamma;
  }

  @Override
  public String description() {
    return "euler, gamma = " + gamma;
  }

  @Override
  public int dimension() {
    return energyIndex - 1;
  }

  @Override
  public List<String> conservedNames() {
    return planar ? List.of("rho", "rho_u", "rho_v", "E") : List.of("rho", "rho_u", "E");
  }

  @Override
  public List<String> primitiveNames() {
    return planar ? List.of("rho", "u", "v", "p") : List.of("rho", "u", "p");
  }

  @Override
  public int components() {
    return energyIndex + 1;
  }

  @Override
  public void toConserved(double[] primitive, double[] u, int at) {
    double rho = primitive[0];
    double vx = primitive[1];
    double vy = planar ? primitive[2] : 0;
    double p = primitive[energyIndex];
    u[at] = rho;
    u[at + 1] = rho * vx;
    if (planar) {
      u[at + 2] = rho * vy;
    }
    u[at + energyIndex] = p / gammaLessOne + 0.5 * rho * (vx * vx + vy * vy);
  }

  @Override
  public void toPrimitive(double[] u, int at, double[] primitive) {
    double p = constraint(1, u, at);
    double rho = u[at];
    primitive[0] = rho;
    for (int i = 1; i < energyIndex; i++) {
      primitive[i] = u[at + i] / rho;
    }
    primitive[energyIndex] = p;
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    guardedFlux(u, at, INFINITY, fx, fy);
  }

  @Override
  public boolean guardedFlux(double[] u, int at, double speed, double[] fx, double[] fy) {
    double rho = u[at];
    double mx = u[at + 1];
    double my = momentumY(u, at);
    double energy = u[at + energyIndex];
    double volume = 1 / rho;
    double vx = mx * volume;
    double vy = my * volume;
    double p = pressure(energy, mx, my, volume);
    fx[at] = mx;
    fx[at + 1] = mx * vx + p;
    fx[at + energyIndex] = (energy + p) * vx;
    if (planar) {
      fx[at + 2] = mx * vy;
      fy[at] = my;
      fy[at + 1] = mx * vy;
      fy[at + 2] = my * vy + p;
      fy[at + 3] = (energy + p) * vy;
    }
    return rho > 0
        && rho < INFINITY
        && p > 0
        && vx * vx + vy * vy + gamma * p * volume < 4 * speed * speed;
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    double mx = u[at + 1];
    double my = momentumY(u, at);
    double volume = 1 / u[at];
    double momentum = planar ? Math.sqrt(mx * mx + my * my) : Math.abs(mx);
    return momentum * volume + soundSpeed(u, at, volume);
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    double volume = 1 / u[at];
    return Math.abs(u[at + 1] * nx + momentumY(u, at) * ny) * volume + soundSpeed(u, at, volume);
  }

  @Override
  public void waveCone(double[] u, int at, double[] cone) {
    double volume = 1 / u[at];
    cone[at] = u[at + 1] * volume;
    cone[at + 1] = momentumY(u, at) * volume;
    cone[at + 2] = soundSpeed(u, at, volume);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    double volume = 1 / u[at];
    double length = planar ? Math.sqrt(a * a + b * b) : Math.abs(a);
    return (u[at + 1] * a + momentumY(u, at) * b) * volume + length * soundSpeed(u, at, volume);
  }

  @Override
  public List<String> constraintNames() {
    return List.of("rho", "p");
  }

  @Override
  public int constraints() {
    return 2;
  }

  @Override
  public double constraint(int index, double[] u, int at) {
    return index == 0 ? u[at] : pressure(u, at, 1 / u[at]);
  }

  @Override
  public boolean admissible(double[] u, int at) {
    double rho = u[at];
    double p = pressure(u, at, 1 / rho);
    return rho > 0 && rho < INFINITY && p > 0 && p < INFINITY;
  }

  @Override
  public @Nullable KernelLaw kernels() {
    return planar ? new EulerKernels(gamma) : null;
  }

  @Override
  public int[] sensedComponents() {
    return new int[] {0, energyIndex};
  }

  @Override
  public int momentumIndex() {
    return 1;
  }

  /** The fields are the backward sound wave, entropy, shear (in 2D) and the forward sound wave. */
  @Override
  public boolean eigenvectors(
      double[] u, int at, double nx, double ny, double[] left, double[] right) {
    if (!admissible(u, at)) {
      return false;
    }
    double volume = 1 / u[at];
    double vx = u[at + 1] * volume;
    double vy = momentumY(u, at) * volume;
    double c = soundSpeed(u, at, volume);
    double kinetic = 0.5 * (vx * vx + vy * vy);
    double normal = vx * nx + vy * ny;
    double b = gammaLessOne / (c * c);
    int size = components();
    for (int sign = -1; sign <= 1; sign += 2) {
      int field = sign < 0 ? 0 : energyIndex;
      double s = sign * c;
      put(right, field, size, 1, vx + s * nx, vy + s * ny, 1 / b + kinetic + s * normal);
      double mass = 0.5 * (b * kinetic - normal / s);
      put(left, field * size, 1, mass, 0.5 * (nx / s - b * vx), 0.5 * (ny / s - b * vy), 0.5 * b);
    }
    put(right, 1, size, 1, vx, vy, kinetic);
    put(left, size, 1, 1 - b * kinetic, b * vx, b * vy, -b);
    if (planar) {
      double tangential = vy * nx - vx * ny;
      put(right, 2, size, 0, -ny, nx, tangential);
      put(left, 2 * size, 1, -tangential, -ny, nx, 0);
    }
    return true;
  }

  private void put(
      double[] matrix, int start, int stride, double mass, double x, double y, double energy) {
    matrix[start] = mass;
    matrix[start + stride] = x;
    if (planar) {
      matrix[start + 2 * stride] = y;
    }
    matrix[start + energyIndex * stride] = energy;
  }

  private double momentumY(double[] u, int at) {
    return planar ? u[at + 2] : 0;
  }

  private double soundSpeed(double[] u, int at, double volume) {
    return Math.sqrt(gamma * pressure(u, at, volume) * volume);
  }

  private double pressure(double[] u, int at, double volume) {
    return pressure(u[at + energyIndex], u[at + 1], momentumY(u, at), volume);
  }

  /** One rounding of the pressure for all uses, so that they agree on its sign. */
  private double pressure(double energy, double mx, double my, double volume) {
    return gammaLessOne * (energy - 0.5 * (mx * mx + my * my) * volume);
  }
}

package kindred.internal.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.NavierStokes;
import kindred.internal.equation.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A wall to which a viscous fluid sticks. It reflects waves as a slip wall does, and the viscous
 * term holds the fluid at its velocity, and perhaps at its temperature.
 */
public final class NoSlip implements BoundaryCondition {
  private static final String TEMPERATURE = "temperature";
  private static final List<String> VELOCITY = List.of("u", "v");

  static final BoundaryKind KIND =
      new BoundaryKind(List.of("no-slip"), List.of("u", "v", TEMPERATURE), NoSlip::new);

  /** A face of a polygon is never quite tangent to its curve. */
  private static final double MOST_ACROSS = 0.4;

  private final BoundaryKind.Keys keys;
  private final Wall wall;
  private final int momentum;

  /** Null for a typed-in system, of whose energy nothing is known. */
  private final @Nullable NavierStokes gas;

  private final @Nullable BoundaryData data;

  /** The axis of each of the data's values. A temperature follows them. */
  private final int[] axes;

  private final boolean isothermal;
  private final double[] values;
  private final double[] velocity;

  private NoSlip(BoundaryKind.Keys keys) {
    this.keys = keys;
    Equation equation = keys.equation();
    momentum = equation.momentumIndex();
    if (equation.viscousFlux() == null || momentum < 0) {
      throw keys.refusal(
          "needs equation.name = \"navier-stokes\", or a typed-in law with viscous_x and a momentum. Use \"wall\" where the fluid slips.");
    }
    wall = new Wall(keys);
    gas = equation.formulas() instanceof NavierStokes law ? law : null;
    axes =
        IntStream.range(0, equation.dimension())
            .filter(axis -> gas != null && keys.has(VELOCITY.get(axis)))
            .toArray();
    isothermal = gas != null && keys.has(TEMPERATURE);
    List<String> moving = Arrays.stream(axes).mapToObj(VELOCITY::get).toList();
    data =
        isothermal
            ? keys.values(moving, TEMPERATURE)
            : moving.isEmpty() ? null : keys.values(moving);
    values = new double[axes.length + (isothermal ? 1 : 0)];
    velocity = new double[equation.dimension()];
  }

  public boolean isIsothermal() {
    return isothermal;
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out) {
    wall.outside(point, time, inner, exterior, out);
  }

  @Override
  public boolean holds() {
    return true;
  }

  @Override
  public void held(BoundaryPoint point, double time, double[] inner, double[] out) {
    double across = findVelocity(point, time, inner);
    System.arraycopy(inner, 0, out, 0, out.length);
    double gained = 0;
    for (int axis = 0; axis < velocity.length; axis++) {
      int c = momentum + axis;
      out[c] = inner[0] * (velocity[axis] - across * point.normal()[axis]);
      gained += out[c] * out[c] - inner[c] * inner[c];
    }
    if (gas != null) {
      int energy = out.length - 1;
      double kinetic = 0;
      for (int c = momentum; c < energy; c++) {
        kinetic += out[c] * out[c] / (2 * inner[0]);
      }
      out[energy] =
          isothermal
              ? kinetic + inner[0] * gas.gasConstant() * values[axes.length] / (gas.gamma() - 1)
              : inner[energy] + gained / (2 * inner[0]);
    }
  }

  /** Besides momentum, an adiabatic wall passes only the work that it does. */
  @Override
  public void restrictViscous(BoundaryPoint point, double[] held, double[] flux) {
    double work = gas == null ? 0 : work(held, flux);
    for (int c = 0; !isothermal && c < flux.length; c++) {
      if (c < momentum || c >= momentum + velocity.length) {
        flux[c] = c == flux.length - 1 ? work : 0;
      }
    }
  }

  /** The part of a gas's viscous flux of energy that is not heat. */
  public static double work(double[] state, double[] flux) {
    double work = 0;
    for (int c = 1; c < state.length - 1; c++) {
      work += state[c] / state[0] * flux[c];
    }
    return work;
  }

  @Override
  public void check(BoundaryPoint point) {
    wall.check(point);
    double[] any = new double[keys.equation().components()];
    Arrays.fill(any, 1);
    double across = findVelocity(point, 0, any);
    String place = point.place();
    if (Math.abs(across) > MOST_ACROSS * Vectors.length(velocity)) {
      throw keys.refusal(
          "moves across itself at " + place + ". Give u and v along the wall, or use \"inflow\".");
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw keys.refusal(
          "needs a finite velocity and a positive temperature, and lacks one at " + place + ".");
    }
  }

  @Override
  public @Nullable BoundaryData data() {
    return data;
  }

  @Override
  public boolean isImpermeable() {
    return true;
  }

  @Override
  public double penaltyShare() {
    return wall.penaltyShare();
  }

  @Override
  public void restrict(BoundaryPoint point, double[] flux) {
    wall.restrict(point, flux);
  }

  /** Evaluates the data, and returns the velocity's part along the normal. */
  private double findVelocity(BoundaryPoint point, double time, double[] inner) {
    if (data != null) {
      data.values().evaluate(point, time, inner, values);
    }
    for (int k = 0; k < axes.length; k++) {
      velocity[axes[k]] = values[k];
    }
    return Vectors.dot(point.normal(), velocity, 0);
  }
}

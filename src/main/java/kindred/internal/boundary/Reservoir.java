package kindred.internal.boundary;

import java.util.List;
import kindred.internal.equation.Euler;
import kindred.internal.equation.FluidState;
import kindred.internal.equation.Vectors;
import kindred.internal.formula.Arithmetic;

/**
 * A subsonic gas inlet: the gas comes from rest at a total pressure and temperature, at constant
 * entropy. Reversed flow leaves as a jet, at the reservoir's pressure.
 */
public final class Reservoir implements BoundaryCondition {
  private static final String PRESSURE = "total_pressure";
  private static final String TEMPERATURE = "total_temperature";
  private static final String ANGLE = "angle";

  static final BoundaryKind KIND =
      new BoundaryKind(List.of("reservoir"), List.of(PRESSURE, TEMPERATURE, ANGLE), Reservoir::new);

  private final double gasConstant;
  private final BoundaryData data;

  /** The angle, if there is one, and then the pressure and the temperature. */
  private final double[] values;

  private final double[] direction;
  private final FluidState inner;
  private final FluidState supply;

  private Reservoir(BoundaryKind.Keys keys) {
    if (!(keys.equation().formulas() instanceof Euler gas)) {
      throw keys.needs("\"euler\"");
    }
    gasConstant = gas.gasConstant();
    direction = new double[keys.equation().dimension()];
    List<String> angle = direction.length == 2 && keys.has(ANGLE) ? List.of(ANGLE) : List.of();
    data = keys.values(angle, PRESSURE, TEMPERATURE);
    values = new double[angle.size() + 2];
    inner = new FluidState(keys.equation());
    supply = new FluidState(keys.equation());
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] state, double[] exterior, double[] out) {
    double[] normal = point.normal();
    data.values().evaluate(point, time, state, values);
    supply.pressure = values[values.length - 2];
    supply.density = supply.pressure / (gasConstant * values[values.length - 1]);
    inner.load(state, normal);
    inner.imposePressure(supply.pressure);
    if (inner.outward > 0 && !Double.isNaN(supply.density)) {
      inner.store(normal, out);
      return;
    }
    double cosine = findDirection(normal);
    inner.load(state, normal);
    double speed = supply.flowIn(inner, Math.max(cosine, 0));
    for (int axis = 0; axis < normal.length; axis++) {
      supply.slip[axis] = speed * (direction[axis] + cosine * normal[axis]);
    }
    supply.store(normal, out);
  }

  /** Returns the cosine of its angle with the inward normal. */
  private double findDirection(double[] normal) {
    Vectors.reverse(normal, direction);
    if (values.length > 2) {
      direction[0] = Arithmetic.cos(Math.toRadians(values[0]));
      direction[1] = Arithmetic.sin(Math.toRadians(values[0]));
    }
    return -Vectors.dot(direction, normal, 0);
  }

  @Override
  public BoundaryData data() {
    return data;
  }

  @Override
  public boolean isExact() {
    return true;
  }
}

package kindred.internal.boundary;

import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.FluidState;
import kindred.internal.equation.ShallowWater;

/**
 * A river's inlet: the discharge q flows in along the normal, at the depth that the outgoing wave
 * allows. A negative q draws water off, up to the critical flow that can reach the boundary.
 */
public final class Discharge implements BoundaryCondition {
  private static final String Q = "q";

  static final BoundaryKind KIND =
      new BoundaryKind(List.of("discharge"), List.of(Q), Discharge::new);

  private static final int MOST_ITERATIONS = 100;

  private final double gravity;
  private final BoundaryData data;
  private final double[] value = new double[1];
  private final FluidState water;

  private Discharge(BoundaryKind.Keys keys) {
    if (!(keys.equation().formulas() instanceof ShallowWater law)) {
      throw keys.needs("\"shallow-water\"");
    }
    gravity = law.gravity();
    data = keys.values(List.of(Q));
    water = new FluidState(keys.equation());
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out) {
    double[] normal = point.normal();
    data.values().evaluate(point, time, inner, value);
    // No wave tells a supercritical inlet its depth. It takes the exterior's, or the critical one.
    water.load(exterior, normal);
    double critical = StrictMath.cbrt(gravity * Math.abs(value[0]));
    double least = -water.outward > water.sound() ? Math.min(water.sound(), critical) : critical;

    water.load(inner, normal);
    double invariant = water.invariant();
    // Critical outflow has u = c, and so c = invariant/3.
    double most = Math.max(invariant, 0) / 3;
    double q = Math.max(value[0], -most * most * most / gravity);
    boolean supercritical = -water.outward > water.sound();
    double celerity =
        q > 0 && supercritical ? least : Math.max(celerity(q, invariant), q > 0 ? least : 0);
    water.density = Math.max(celerity * celerity / gravity, Math.ulp(water.density));
    water.outward = -q / water.density;
    if (q > 0) {
      Arrays.fill(water.slip, 0);
    }
    water.store(normal, out);
  }

  /**
   * The largest root of 2c³ − invariant c² − g q, which says that −q/h + 2c is the invariant.
   * Newton's method comes down to it from above, where the cubic is convex.
   */
  private double celerity(double q, double invariant) {
    double c = Math.max(invariant, 0) / 2 + StrictMath.cbrt(gravity * Math.max(q, 0) / 2);
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      double next = c - ((2 * c - invariant) * c * c - gravity * q) / ((6 * c - 2 * invariant) * c);
      if (!(next < c && next > invariant / 3)) {
        break;
      }
      c = next;
    }
    return c;
  }

  @Override
  public boolean readsExterior() {
    return true;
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

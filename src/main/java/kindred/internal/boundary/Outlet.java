package kindred.internal.boundary;

import java.util.List;
import kindred.internal.equation.Euler;
import kindred.internal.equation.FluidState;
import kindred.internal.equation.ShallowWater;

/**
 * The pressure of a gas or the depth or the level of water, imposed while the flow is subsonic.
 * What flows back in has the exterior's entropy and slip. A gas that does so faster than the
 * exterior comes as from a reservoir, since a static pressure at both ends would speed a duct's
 * flow up without end.
 */
public final class Outlet implements BoundaryCondition {
  private static final String LEVEL = "level";

  static final BoundaryKind KIND = new BoundaryKind(List.of("outlet"), List.of(LEVEL), Outlet::new);

  private final boolean gas;
  private final boolean hasLevel;
  private final BoundaryData data;
  private final double[] value = new double[1];
  private final FluidState inner;
  private final FluidState back;

  private Outlet(BoundaryKind.Keys keys) {
    gas = keys.equation().formulas() instanceof Euler;
    if (!FluidState.serves(keys.equation())) {
      throw keys.needs("\"euler\" or \"shallow-water\"");
    }
    hasLevel = !gas && keys.has(LEVEL);
    data = hasLevel ? keys.values(List.of(LEVEL)) : keys.values(List.of(), gas ? "p" : "h");
    inner = new FluidState(keys.equation());
    back = new FluidState(keys.equation());
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] state, double[] exterior, double[] out) {
    double[] normal = point.normal();
    data.values().evaluate(point, time, state, value);
    double pressure =
        gas
            ? value[0]
            : inner.thrust(
                Math.max(hasLevel ? value[0] - point.bed() : value[0], ShallowWater.DRY));
    inner.load(state, normal);
    inner.imposePressure(pressure);
    if (!(inner.outward < 0)) {
      inner.store(normal, out);
      return;
    }
    back.load(exterior, normal);
    double usual = Math.min(back.outward, 0);
    back.expand(back.soundRatioAt(pressure));
    back.outward = Math.max(inner.outward, Math.min(usual, -back.sound()));
    if (gas && inner.outward < usual && -usual < back.sound()) {
      // c₀² = c² + (γ − 1) u²/2 is the speed of sound at rest.
      double mach = usual / back.sound();
      back.expand(Math.sqrt(1 + (back.gamma - 1) * mach * mach / 2));
      inner.load(state, normal);
      back.flowIn(inner, 1);
    }
    back.store(normal, out);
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

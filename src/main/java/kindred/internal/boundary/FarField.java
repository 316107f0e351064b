package kindred.internal.boundary;

import java.util.List;
import kindred.internal.equation.StateFunction;

/** Inflow or a far field: the state outside is given. */
public final class FarField implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("inflow", "farfield"), FarField::new);

  private final StateFunction state;

  private FarField(BoundaryKind.Keys keys) {
    state = keys.state();
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] nearby, double[] out) {
    state.evaluate(point.x(), point.y(), time, out, 0);
  }

  @Override
  public boolean bringsData() {
    return true;
  }
}

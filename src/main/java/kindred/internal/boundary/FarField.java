package kindred.internal.boundary;

import java.util.List;

/** Inflow or a far field: the state outside is given. */
public final class FarField implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("inflow", "farfield"), FarField::new);

  private final BoundaryData state;

  private FarField(BoundaryKind.Keys keys) {
    state = keys.state();
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out) {
    state.values().evaluate(point, time, inner, out);
  }

  @Override
  public boolean holds() {
    return true;
  }

  @Override
  public BoundaryData data() {
    return state;
  }
}

package kindred.internal.boundary;

import java.util.List;

/** An open end about which nothing is known: outside is a mean of the states just inside. */
public final class Outflow implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("outflow"), _ -> new Outflow());

  private Outflow() {}

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] nearby, double[] out) {
    System.arraycopy(nearby, 0, out, 0, out.length);
  }

  @Override
  public boolean readsNearby() {
    return true;
  }
}

package kindred.internal.boundary;

import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.Vectors;

/** A slip wall or a plane of symmetry: outside is the inner state, with m − 2 (m·n) n for m. */
public final class Wall implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("wall"), Wall::new);

  private final int momentum;

  private Wall(BoundaryKind.Keys keys) {
    momentum = keys.equation().momentumIndex();
    if (momentum < 0 && keys.equation().components() > 1) {
      throw keys.refusal(
          "cannot be a wall until equation.momentum names the variables that a wall reflects.");
    }
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] nearby, double[] out) {
    System.arraycopy(inner, 0, out, 0, out.length);
    addNormalMomentum(point, -2 * normalMomentum(point, out), out);
  }

  @Override
  public boolean isImpermeable() {
    return true;
  }

  /** Only the pressure acts through a wall. */
  @Override
  public void restrict(BoundaryPoint point, double[] flux) {
    double pressure = normalMomentum(point, flux);
    Arrays.fill(flux, 0);
    addNormalMomentum(point, pressure, flux);
  }

  private double normalMomentum(BoundaryPoint point, double[] state) {
    return momentum < 0 ? 0 : Vectors.dot(point.normal(), state, momentum);
  }

  private void addNormalMomentum(BoundaryPoint point, double amount, double[] state) {
    for (int axis = 0; momentum >= 0 && axis < point.normal().length; axis++) {
      state[momentum + axis] += amount * point.normal()[axis];
    }
  }
}

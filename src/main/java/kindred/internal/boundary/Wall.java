package kindred.internal.boundary;

import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Reflection;
import kindred.internal.equation.TypedLaw;
import kindred.internal.equation.WallSymmetry;
import org.jspecify.annotations.Nullable;

/**
 * A slip wall or a plane of symmetry. Outside is the mirror image of the inner state, which for a
 * gas has m − 2 (m·n) n in place of the momentum m.
 */
public final class Wall implements BoundaryCondition {
  static final BoundaryKind KIND = new BoundaryKind(List.of("wall"), Wall::new);

  private final BoundaryKind.Keys keys;

  /** Null unless the law is a typed-in system. */
  private final @Nullable WallSymmetry symmetry;

  private final Reflection reflection;
  private final double[] whole;

  Wall(BoundaryKind.Keys keys) {
    this.keys = keys;
    Equation equation = keys.equation();
    WallSymmetry found = equation.formulas() instanceof TypedLaw law ? law.wall() : null;
    if (found != null) {
      reflection =
          found
              .reflection()
              .orElseThrow(() -> keys.refusal("cannot be a wall: " + found.explanation() + "."));
    } else if (equation.momentumIndex() < 0 && equation.components() > 1) {
      throw keys.refusal(
          "cannot be a wall until equation.momentum names the variables that a wall reflects.");
    } else {
      reflection = Reflection.ofMomentum(equation);
    }
    symmetry = found;
    whole = new double[equation.components()];
  }

  /** Refuses a point of the wall at which the mirror image would not solve the law. */
  @Override
  public void check(BoundaryPoint point) {
    if (symmetry != null && !symmetry.holdsAt(point.normal(), point.x(), point.y())) {

      throw keys.refusal(
          "cannot be a wall at "
              + point.place()
              + ": reversing "
              + symmetry.explanation()
              + " is no symmetry of the flux across the boundary there. List all that changes sign"
              + " in equation.momentum, or choose another type.");
    }
  }

  /**
   * The share of Rusanov's speed that the high-order flux uses here. The jump to the mirror image
   * is twice the odd part. On a wave much slower than that speed, its whole penalty would be too
   * stiff for the step, and half is no stiffer than that of an open boundary.
   */
  @Override
  public double penaltyShare() {
    return keys.equation().formulas() instanceof TypedLaw law && !law.hasAcousticWaves() ? 0.5 : 1;
  }

  @Override
  public void outside(
      BoundaryPoint point, double time, double[] inner, double[] exterior, double[] out) {
    System.arraycopy(inner, 0, out, 0, out.length);
    reflection.apply(point.normal(), out);
  }

  /** A scalar has nothing that changes sign. */
  @Override
  public boolean holds() {
    return whole.length > 1;
  }

  @Override
  public void held(BoundaryPoint point, double time, double[] inner, double[] out) {
    outside(point, time, inner, inner, out);
    for (int c = 0; c < out.length; c++) {
      out[c] = (inner[c] + out[c]) / 2;
    }
  }

  @Override
  public boolean isImpermeable() {
    return true;
  }

  /** By symmetry only what changes sign has a flux through a wall: for a gas, the pressure. */
  @Override
  public void restrict(BoundaryPoint point, double[] flux) {
    System.arraycopy(flux, 0, whole, 0, whole.length);
    Arrays.fill(flux, 0);
    reflection.addOdd(point.normal(), whole, flux);
  }
}

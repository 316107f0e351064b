package kindred.internal.residual;

import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryPoint;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Products;
import kindred.internal.equation.RiemannSolver;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The law's outward flux at the boundary nodes. At an open boundary a {@link RiemannSolver} gives
 * it. At a wall it is Rusanov's, ½ (A(u) + A(w))·n − ½ s (w − u), against the mirror image w. F
 * includes the share of a non-conservative term that the jump from u to w sends inwards.
 */
public final class LawBoundary implements BoundaryFluxes {
  /** How often the low-order step's speed may be doubled, to keep an upwind flux admissible. */
  private static final int DOUBLINGS = 3;

  private final LawFlux law;
  private final Equation equation;
  private final Boundaries boundaries;
  private final BoundaryNodes nodes;
  private final Lanes lanes;

  /** Null if no boundary needs it. */
  private final @Nullable RiemannSolver upwind;

  private final @Nullable CurvedWallFlux curved;
  private final PointState inner;
  private final PointState outer;
  private final double[] given;
  private final double[] flux;

  public LawBoundary(StateSpace states, LawFlux law, Boundaries boundaries) {
    this.law = law;
    this.boundaries = boundaries;
    equation = law.equation();
    nodes = states.space().boundary();
    lanes = states.lanes();
    upwind = boundaries.any(LawBoundary::isUpwinded) ? RiemannSolver.of(equation) : null;
    inner = new PointState(states);
    outer = new PointState(states);
    given = new double[lanes.components()];
    flux = new double[lanes.components()];
    curved = nodes.hasCurvedFaces() ? new CurvedWallFlux(states, equation, this) : null;
  }

  @Override
  public void evaluate(double time, double[][] u, FrozenState frozen, double[][] fluxes) {
    for (int b = 0; b < nodes.count(); b++) {
      System.arraycopy(u[0], lanes.at(nodes.node(b)), inner.u, 0, flux.length);
      law.guard(inner, nodes.node(b), time, frozen);
      solve(b, false, time, inner, frozen, outer, flux);
      Shore shore = law.shore();
      // Values on the shore are no lake's, so only the low-order step meets what lies outside.
      if (shore != null
          && law.sites().bed() != null
          && shore.contains(nodes.element(b))
          && !boundaries.condition(b).isImpermeable()) {
        Vectors.along(boundaries.point(b).normal(), inner.flux, flux);
      }
      System.arraycopy(flux, 0, fluxes[0], lanes.at(b), flux.length);
    }
    if (curved != null) {
      curved.replace(time, u[0], frozen, fluxes[0]);
    }
  }

  /**
   * Writes the flux F of an admissible field at one boundary node. Returns a speed s at which u −
   * (2F − A(u)·n)/s is admissible, since the low-order step is a convex combination with that
   * state.
   */
  public double lowOrder(int b, double time, double[] field, FrozenState frozen, double[] fluxes) {
    System.arraycopy(field, lanes.at(nodes.node(b)), inner.u, 0, flux.length);
    law.evaluate(inner.u, 0, nodes.node(b), time, inner.flux);
    solve(b, true, time, inner, frozen, outer, flux);
    double speed = speedBetween(b, time, inner, outer);
    boolean wall = boundaries.condition(b).isImpermeable();
    boolean safe = !wall && equation.constraints() == 0;
    for (int k = 0; !safe && !wall && k <= DOUBLINGS; k++) {
      speed *= k > 0 ? 2 : 1;
      for (int c = 0; c < flux.length; c++) {
        double ofInner = Vectors.along(boundaries.point(b).normal(), inner.flux, c);
        given[c] = inner.u[c] - (2 * flux[c] - ofInner) / speed;
      }
      safe = equation.admissible(given, 0);
    }
    if (!safe) {
      speed = rusanov(b, time, 1, inner, outer, flux);
    }
    System.arraycopy(flux, 0, fluxes, lanes.at(b), flux.length);
    return speed;
  }

  public Boundaries boundaries() {
    return boundaries;
  }

  /** Whether the flux at a boundary node can change in time while the inner state does not. */
  public boolean bringsData(int b) {
    return boundaries.condition(b).bringsData();
  }

  /**
   * Writes the outward flux for an inner state whose own flux is known.
   *
   * @param beyond gets the state on the boundary, or at a wall the mirror image, with its flux
   */
  void solve(
      int b,
      boolean ofCoefficient,
      double time,
      PointState from,
      FrozenState frozen,
      PointState beyond,
      double[] out) {
    BoundaryCondition condition = boundaries.condition(b);
    double[] normal = boundaries.point(b).normal();
    boundaries.outside(b, ofCoefficient, time, from.u, frozen, given);
    // Formulas of the inner state can go astray at a stage. Those of the step's end are checked.
    if (condition.bringsData() && !equation.admissible(given, 0)) {
      System.arraycopy(from.u, 0, given, 0, given.length);
    }
    boolean upwinded =
        upwind != null
            && isUpwinded(condition)
            && upwind.solve(
                from.u, given, law.sites().at(nodes.node(b), time), normal, out, beyond.u);
    if (!upwinded) {
      System.arraycopy(given, 0, beyond.u, 0, given.length);
    }
    law.evaluate(beyond.u, 0, nodes.node(b), time, beyond.flux);
    if (condition.isExact()) {
      Vectors.along(normal, beyond.flux, out);
    } else if (!upwinded) {
      rusanov(b, time, condition.penaltyShare(), from, beyond, out);
    }
  }

  /** Writes the flux with a share of its penalty, and returns its speed. */
  private double rusanov(
      int b, double time, double share, PointState from, PointState beyond, double[] out) {
    return rusanov(
        boundaries.condition(b),
        boundaries.point(b),
        law.sites().at(nodes.node(b), time),
        share,
        from,
        beyond,
        out);
  }

  double rusanov(
      BoundaryCondition condition,
      BoundaryPoint point,
      double[] site,
      double share,
      PointState from,
      PointState beyond,
      double[] out) {
    double[] normal = point.normal();
    double speed = equation.waves().speedBetween(from.u, 0, beyond.u, 0, site, normal);
    for (int c = 0; c < out.length; c++) {
      double central = 0;
      for (int axis = 0; axis < normal.length; axis++) {
        central += (from.flux[axis][c] + beyond.flux[axis][c]) * normal[axis];
      }
      out[c] = (central - share * speed * (beyond.u[c] - from.u[c])) / 2;
    }
    condition.restrict(point, out);
    Products products = equation.products();
    if (products != null) {
      products.addJump(from.u, beyond.u, site, normal, 0.5, out);
    }
    return speed;
  }

  private double speedBetween(int b, double time, PointState from, PointState beyond) {
    double[] site = law.sites().at(nodes.node(b), time);
    return equation
        .waves()
        .speedBetween(from.u, 0, beyond.u, 0, site, boundaries.point(b).normal());
  }

  private static boolean isUpwinded(BoundaryCondition condition) {
    return !condition.isImpermeable() && !condition.isExact();
  }
}

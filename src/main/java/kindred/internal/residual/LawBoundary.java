package kindred.internal.residual;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;

/** Rusanov's flux of the law, ½ (A(u) + A(w))·n − ½ s (w − u), against the state w outside. */
public final class LawBoundary implements BoundaryFluxes {
  private final LawFlux law;
  private final Boundaries boundaries;
  private final BoundaryNodes nodes;
  private final Lanes lanes;
  private final PointState inner;
  private final PointState outer;
  private final double[] flux;

  public LawBoundary(StateSpace states, LawFlux law, Boundaries boundaries) {
    this.law = law;
    this.boundaries = boundaries;
    nodes = states.space().boundary();
    lanes = states.lanes();
    inner = new PointState(states);
    outer = new PointState(states);
    flux = new double[lanes.components()];
  }

  @Override
  public void evaluate(double time, double[][] u, FrozenState frozen, double[][] fluxes) {
    for (int b = 0; b < nodes.count(); b++) {
      System.arraycopy(u[0], lanes.at(nodes.node(b)), inner.u, 0, flux.length);
      law.guard(inner, nodes.node(b), time, frozen);
      againstOutside(b, time, frozen, fluxes[0]);
    }
  }

  /** Writes the flux of an admissible field at one boundary node, and returns its speed. */
  public double lowOrder(int b, double time, double[] field, FrozenState frozen, double[] fluxes) {
    System.arraycopy(field, lanes.at(nodes.node(b)), inner.u, 0, flux.length);
    law.evaluate(inner.u, 0, nodes.node(b), time, inner.flux);
    return againstOutside(b, time, frozen, fluxes);
  }

  private double againstOutside(int b, double time, FrozenState frozen, double[] fluxes) {
    double[] normal = boundaries.point(b).normal();
    boundaries.outside(b, time, inner.u, frozen, outer.u);
    law.evaluate(outer.u, 0, nodes.node(b), time, outer.flux);
    double[] site = law.sites().at(nodes.node(b), time);
    double speed = law.equation().waves().speedBetween(inner.u, 0, outer.u, 0, site, normal);
    for (int c = 0; c < flux.length; c++) {
      double central = 0;
      for (int axis = 0; axis < normal.length; axis++) {
        central += (inner.flux[axis][c] + outer.flux[axis][c]) * normal[axis];
      }
      flux[c] = (central - speed * (outer.u[c] - inner.u[c])) / 2;
    }
    boundaries.condition(b).restrict(boundaries.point(b), flux);
    System.arraycopy(flux, 0, fluxes, lanes.at(b), flux.length);
    return speed;
  }
}

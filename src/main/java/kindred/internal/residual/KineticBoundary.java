package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.equation.Vectors;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/**
 * Upwinds each velocity: what enters is the Maxwellian of the state on the boundary, which has only
 * the incoming waves of the state outside. A wall also returns the mirror image of what leaves off
 * equilibrium, and whatever else would leak through it.
 */
public final class KineticBoundary implements BoundaryFluxes {
  private final LawFlux law;
  private final LawBoundary lawBoundary;
  private final Boundaries boundaries;
  private final Geometry geometry;
  private final double epsilon;
  private final Velocity[] velocities;
  private final BoundaryNodes nodes;
  private final Lanes lanes;
  private final PointState inner;
  private final PointState outer;
  private final double[] ofLaw;
  private final double[] leaving;
  private final double[] returned;

  public KineticBoundary(
      StateSpace states,
      LawFlux law,
      LawBoundary lawBoundary,
      Boundaries boundaries,
      Velocity[] velocities,
      double epsilon) {
    this.lawBoundary = lawBoundary;
    this.epsilon = epsilon;
    geometry = states.space().geometry();
    this.law = law;
    this.boundaries = boundaries;
    this.velocities = velocities;
    nodes = states.space().boundary();
    lanes = states.lanes();
    inner = new PointState(states);
    outer = new PointState(states);
    ofLaw = new double[lanes.components()];
    leaving = new double[lanes.components()];
    returned = new double[lanes.components()];
  }

  @Override
  public void evaluate(double time, double[][] f, FrozenState frozen, double[][] fluxes) {
    for (int b = 0; b < nodes.count(); b++) {
      int at = lanes.at(nodes.node(b));
      sum(f, at, inner.u);
      law.guard(inner, nodes.node(b), time, frozen);
      lawBoundary.solve(b, false, time, inner, frozen, outer, ofLaw);
      for (int n = 0; n < velocities.length; n++) {
        double outward = outward(b, n);
        for (int c = 0; c < returned.length; c++) {
          double upwind = outward > 0 ? f[n][at + c] : velocities[n].maxwellian(outer, c);
          fluxes[n][lanes.at(b) + c] = outward * upwind;
        }
      }
      findOffEquilibrium(b, f, leaving);
      if (boundaries.condition(b).isImpermeable()) {
        boundaries.outside(b, time, leaving, frozen, returned);
        sendBack(b, returned, fluxes);
        closeLeak(b, fluxes);
      } else {
        matchLaw(b, fluxes);
      }
    }
  }

  /**
   * In equilibrium, upwinding each velocity is Rusanov's flux at the speed λ, which lets more in
   * than the law does. The excess goes back, by the share h/(h + ε|c|) that relaxes within a cell.
   */
  private void matchLaw(int b, double[][] fluxes) {
    double height = geometry.smallestHeight(nodes.element(b));
    double relaxed = height / (height + epsilon * Vectors.length(velocities[0].vector));
    sum(fluxes, lanes.at(b), returned);
    for (int c = 0; c < returned.length; c++) {
      returned[c] = relaxed * (returned[c] - leaving[c] - ofLaw[c]);
    }
    sendBack(b, returned, fluxes);
  }

  /** Writes Σ (c·n)(f − M(u)) over the velocities that leave. */
  private void findOffEquilibrium(int b, double[][] f, double[] out) {
    int at = lanes.at(nodes.node(b));
    Arrays.fill(out, 0);
    for (int n = 0; n < velocities.length; n++) {
      double speed = Math.max(outward(b, n), 0);
      for (int c = 0; c < out.length; c++) {
        out[c] += speed * (f[n][at + c] - velocities[n].maxwellian(inner, c));
      }
    }
  }

  /** A reflected velocity need not be one of the model's, so a mirror image alone can leak. */
  private void closeLeak(int b, double[][] fluxes) {
    sum(fluxes, lanes.at(b), leaving);
    System.arraycopy(leaving, 0, returned, 0, returned.length);
    boundaries.condition(b).restrict(boundaries.point(b), returned);
    for (int c = 0; c < returned.length; c++) {
      returned[c] = leaving[c] - returned[c];
    }
    sendBack(b, returned, fluxes);
  }

  /** Shares an inward flux among the entering velocities, in proportion to their speeds. */
  private void sendBack(int b, double[] inwards, double[][] fluxes) {
    double entering = 0;
    for (int n = 0; n < velocities.length; n++) {
      entering += Math.min(outward(b, n), 0);
    }
    for (int n = 0; n < velocities.length; n++) {
      double share = Math.min(outward(b, n), 0) / entering;
      for (int c = 0; c < inwards.length; c++) {
        fluxes[n][lanes.at(b) + c] -= share * inwards[c];
      }
    }
  }

  private double outward(int b, int n) {
    return Vectors.dot(velocities[n].vector, boundaries.point(b).normal(), 0);
  }

  private static void sum(double[][] fields, int at, double[] out) {
    Arrays.fill(out, 0);
    for (double[] field : fields) {
      for (int c = 0; c < out.length; c++) {
        out[c] += field[at + c];
      }
    }
  }
}

package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;

/**
 * Upwinds each velocity: what enters is the Maxwellian of the ghost state. A wall also returns the
 * mirror image of what leaves off equilibrium, and whatever else would leak through it.
 */
public final class KineticBoundary implements BoundaryFluxes {
  private final Equation equation;
  private final GuardedFlux guard;
  private final Ghosts ghosts;
  private final Velocity[] velocities;
  private final BoundaryNodes nodes;
  private final Lanes lanes;
  private final PointState inner;
  private final PointState ghost;
  private final double[] returned;
  private final double[] allowed;

  public KineticBoundary(
      StateSpace states,
      Equation equation,
      GuardedFlux guard,
      Ghosts ghosts,
      Velocity[] velocities) {
    this.equation = equation;
    this.guard = guard;
    this.ghosts = ghosts;
    this.velocities = velocities;
    nodes = states.space().boundary();
    lanes = states.lanes();
    inner = new PointState(lanes.components());
    ghost = new PointState(lanes.components());
    returned = new double[lanes.components()];
    allowed = new double[lanes.components()];
  }

  @Override
  public void evaluate(Stage stage) {
    for (int b = 0; b < nodes.count(); b++) {
      int at = lanes.at(nodes.node(b));
      sum(stage.values, at, inner.u);
      guard.guardCopy(inner.u, 0, at, inner.fx, inner.fy);
      ghosts.state(b, inner.u, stage.time(), ghost.u);
      ghost.findFlux(equation);
      for (int n = 0; n < velocities.length; n++) {
        double outward = outward(b, n);
        for (int c = 0; c < returned.length; c++) {
          double upwind =
              outward > 0 ? stage.values[n][at + c] : ghost.maxwellian(velocities[n], c);
          stage.boundaryFluxes[n][lanes.at(b) + c] = outward * upwind;
        }
      }
      if (ghosts.isWall(b)) {
        mirrorOffEquilibrium(b, stage);
        closeLeak(b, stage.boundaryFluxes);
      }
    }
  }

  private void mirrorOffEquilibrium(int b, Stage stage) {
    int at = lanes.at(nodes.node(b));
    Arrays.fill(returned, 0);
    for (int n = 0; n < velocities.length; n++) {
      double leaving = Math.max(outward(b, n), 0);
      for (int c = 0; c < returned.length; c++) {
        returned[c] += leaving * (stage.values[n][at + c] - inner.maxwellian(velocities[n], c));
      }
    }
    ghosts.reflect(b, returned);
    sendBack(b, stage.boundaryFluxes);
  }

  private void closeLeak(int b, double[][] fluxes) {
    sum(fluxes, lanes.at(b), returned);
    System.arraycopy(returned, 0, allowed, 0, allowed.length);
    ghosts.keepPressure(b, allowed);
    for (int c = 0; c < returned.length; c++) {
      returned[c] -= allowed[c];
    }
    sendBack(b, fluxes);
  }

  /** Shares {@link #returned} among the entering velocities, in proportion to their speeds. */
  private void sendBack(int b, double[][] fluxes) {
    double entering = 0;
    for (int n = 0; n < velocities.length; n++) {
      entering += Math.min(outward(b, n), 0);
    }
    for (int n = 0; n < velocities.length; n++) {
      double share = Math.min(outward(b, n), 0) / entering;
      for (int c = 0; c < returned.length; c++) {
        fluxes[n][lanes.at(b) + c] -= share * returned[c];
      }
    }
  }

  private double outward(int b, int n) {
    return velocities[n].along(nodes.normal(b, 0), nodes.normal(b, 1));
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

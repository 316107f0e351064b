package kindred.internal.residual;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;

/** Rusanov's flux of the law, between the inner state and its ghost. */
public final class RusanovBoundary implements BoundaryFluxes {
  private final Equation equation;
  private final GuardedFlux guard;
  private final Ghosts ghosts;
  private final BoundaryNodes nodes;
  private final Lanes lanes;
  private final PointState inner;
  private final PointState ghost;
  private final double[] flux;

  public RusanovBoundary(StateSpace states, Equation equation, GuardedFlux guard, Ghosts ghosts) {
    this.equation = equation;
    this.guard = guard;
    this.ghosts = ghosts;
    nodes = states.space().boundary();
    lanes = states.lanes();
    inner = new PointState(lanes.components());
    ghost = new PointState(lanes.components());
    flux = new double[lanes.components()];
  }

  @Override
  public void evaluate(Stage stage) {
    for (int b = 0; b < nodes.count(); b++) {
      int at = lanes.at(nodes.node(b));
      System.arraycopy(stage.values[0], at, inner.u, 0, flux.length);
      guard.guardCopy(inner.u, 0, at, inner.fx, inner.fy);
      againstGhost(b, stage.time(), stage.boundaryFluxes[0]);
    }
  }

  /** Writes the flux of an admissible field at one boundary node, and returns its speed. */
  public double evaluate(int b, double[] field, double time, double[] fluxes) {
    System.arraycopy(field, lanes.at(nodes.node(b)), inner.u, 0, flux.length);
    inner.findFlux(equation);
    return againstGhost(b, time, fluxes);
  }

  private double againstGhost(int b, double time, double[] fluxes) {
    double nx = nodes.normal(b, 0);
    double ny = nodes.normal(b, 1);
    ghosts.state(b, inner.u, time, ghost.u);
    ghost.findFlux(equation);
    double speed = equation.speedBetween(inner.u, 0, ghost.u, 0, nx, ny);
    for (int c = 0; c < flux.length; c++) {
      double central = (inner.fx[c] + ghost.fx[c]) * nx + (inner.fy[c] + ghost.fy[c]) * ny;
      flux[c] = (central - speed * (ghost.u[c] - inner.u[c])) / 2;
    }
    if (ghosts.isWall(b)) {
      ghosts.keepPressure(b, flux);
    }
    System.arraycopy(flux, 0, fluxes, lanes.at(b), flux.length);
    return speed;
  }
}

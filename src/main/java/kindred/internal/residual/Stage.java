package kindred.internal.residual;

import kindred.internal.space.StateSpace;

/**
 * The transported fields at one subtime, in the working basis: u alone at epsilon = 0, and
 * otherwise one distribution for each velocity.
 */
public final class Stage {
  public final double[][] values;

  /** Minus the residual of the values. */
  public final double[][] rates;

  /** The rates, divided by the mass matrix. */
  public final double[][] slopes;

  /** The outward fluxes of the values at the boundary nodes. */
  final double[][] boundaryFluxes;

  private double time;

  public Stage(StateSpace states, double[][] values) {
    this.values = values;
    rates = states.newFields(values.length);
    slopes = states.newFields(values.length);
    boundaryFluxes = new double[values.length][];
    for (int n = 0; n < values.length; n++) {
      boundaryFluxes[n] = states.lanes().allocate(states.space().boundary().count());
    }
  }

  public double time() {
    return time;
  }

  public void moveTo(double time) {
    this.time = time;
  }
}

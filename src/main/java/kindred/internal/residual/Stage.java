package kindred.internal.residual;

import kindred.internal.space.StateSpace;

/**
 * The transported fields at one subtime, in the working basis: u alone at epsilon = 0, and
 * otherwise one distribution for each velocity.
 */
public final class Stage {
  public final double[][] values;
  public final Rates rates;

  /** k = M⁻¹ L(u), as nearly as the mass solve has found it. */
  public final double[][] slopes;

  private double time;

  public Stage(StateSpace states, double[][] values, double[][] ratesAtNodes) {
    this.values = values;
    rates = new Rates(states, ratesAtNodes);
    slopes = states.newFields(values.length);
  }

  /** The time at which the rates were found. */
  public double time() {
    return time;
  }

  public void moveTo(double time) {
    this.time = time;
  }
}

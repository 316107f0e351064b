package kindred.internal.residual;

import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/**
 * The admissible state about which the spatial operator holds its coefficients fixed: in a time
 * step, the state at its start. Wave speeds scale the stabilisation, and the state itself stands in
 * at a node where a trial state has no flux.
 */
public final class FrozenState {
  /** The Bernstein coefficients of u. */
  public final double[] coefficients;

  /** u in the working basis. */
  public final double[] values;

  /** Each element's Lax-Friedrichs coefficient; none unless the residual has that term. */
  final double[] viscosities;

  private final Space space;
  private double time;
  private double speed;
  private double penaltySpeed;

  /** The caller keeps both fields up to date, and calls {@link #freeze} when they have changed. */
  public FrozenState(
      StateSpace states, double[] coefficients, double[] values, boolean laxFriedrichs) {
    this.coefficients = coefficients;
    this.values = values;
    space = states.space();
    viscosities = new double[laxFriedrichs ? space.mesh().elementCount() : 0];
  }

  /**
   * Takes the speeds that hold from this time on.
   *
   * @param speed the largest wave speed anywhere
   * @param penaltySpeed what scales the jumps and SUPG
   * @param nodeSpeeds the largest wave speed at each node
   */
  public void freeze(double time, double speed, double penaltySpeed, double[] nodeSpeeds) {
    this.time = time;
    this.speed = speed;
    this.penaltySpeed = penaltySpeed;
    // α = s |K| / h, which at degree 1 in 1D gives Rusanov's scheme.
    for (int e = 0; e < viscosities.length; e++) {
      double fastest = 0;
      for (int i = 0; i < space.element().size(); i++) {
        fastest = Math.max(fastest, nodeSpeeds[space.node(e, i)]);
      }
      viscosities[e] = fastest * space.volume(e) / space.geometry().smallestHeight(e);
    }
  }

  public double time() {
    return time;
  }

  public double speed() {
    return speed;
  }

  public double penaltySpeed() {
    return penaltySpeed;
  }
}

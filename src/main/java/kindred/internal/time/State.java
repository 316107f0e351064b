package kindred.internal.time;

import kindred.internal.space.StateSpace;

/** All that a step starts from, and room for its result. A step that fails changes none of it. */
public final class State {
  /** Bernstein coefficients of u, and of f − M(u) for each velocity. */
  public final double[] u;

  public final double[][] offEquilibrium;

  /** u in the working basis. */
  public final double[] values;

  public final double[] nextU;
  final double[][] nextOffEquilibrium;

  /**
   * For each field, the last step's slopes at its first and last subtimes, from which the mass
   * solves start. The published iteration keeps neither, and a single subtime counts as the last.
   */
  public final double[][] firstSlopes;

  public final double[][] lastSlopes;

  private double time;
  private long steps;

  public State(StateSpace states, int velocities, DecTableau tableau) {
    u = states.newField();
    offEquilibrium = states.newFields(velocities);
    values = states.newField();
    nextU = states.newField();
    nextOffEquilibrium = states.newFields(velocities);
    int kept = tableau.consistent() ? Math.max(velocities, 1) : 0;
    firstSlopes = states.newFields(tableau.subtimes().count() > 1 ? kept : 0);
    lastSlopes = states.newFields(kept);
  }

  public double time() {
    return time;
  }

  public long steps() {
    return steps;
  }

  /** Dates the fields, which have been filled from initial data or a checkpoint. */
  public void restart(double time, long steps) {
    this.time = time;
    this.steps = steps;
  }

  /** Moves on to the result of the step that these stages belong to. */
  public void accept(double nextTime, Stages stages) {
    System.arraycopy(nextU, 0, u, 0, u.length);
    for (int n = 0; n < offEquilibrium.length; n++) {
      System.arraycopy(nextOffEquilibrium[n], 0, offEquilibrium[n], 0, u.length);
    }
    swap(firstSlopes, stages.all[1].slopes);
    swap(lastSlopes, stages.all[stages.all.length - 1].slopes);
    time = nextTime;
    steps++;
  }

  private static void swap(double[][] kept, double[][] found) {
    for (int n = 0; n < kept.length; n++) {
      double[] old = kept[n];
      kept[n] = found[n];
      found[n] = old;
    }
  }
}

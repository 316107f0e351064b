package kindred.internal.time;

import kindred.internal.space.StateSpace;

/** The solution at one time, and room for that at the next. */
final class State {
  /** Bernstein coefficients of u, and of f - M(u) for each velocity. */
  final double[] u;

  final double[][] offEquilibrium;

  /** u in the working basis. */
  final double[] values;

  final double[] nextU;
  final double[][] nextOffEquilibrium;

  double time;
  long steps;

  State(StateSpace states, int velocities) {
    u = states.newField();
    offEquilibrium = states.newFields(velocities);
    values = states.newField();
    nextU = states.newField();
    nextOffEquilibrium = states.newFields(velocities);
  }

  void accept(double nextTime) {
    System.arraycopy(nextU, 0, u, 0, u.length);
    for (int n = 0; n < offEquilibrium.length; n++) {
      System.arraycopy(nextOffEquilibrium[n], 0, offEquilibrium[n], 0, u.length);
    }
    time = nextTime;
    steps++;
  }
}

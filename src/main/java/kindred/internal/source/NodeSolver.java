package kindred.internal.source;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** Solves du/dt = k(t) + S(u, t) at single nodes, however stiff S is. It allocates nothing. */
public final class NodeSolver {
  /** The points that damp a decay without changing its sign. */
  private static final int POINTS_OF_ONE_STATE = 3;

  private final PointSource source;
  private final Equation equation;
  private final Lanes lanes;
  private final Thickening thickening;

  /** By their number of points. Each is compiled when it is first needed. */
  private final @Nullable Collocation[] collocations = new Collocation[6];

  private @Nullable SafeSolve safe;
  private final double[] state;

  NodeSolver(PointSource source, Equation equation, Lanes lanes, Thickening thickening) {
    this.source = source;
    this.equation = equation;
    this.lanes = lanes;
    this.thickening = thickening;
    state = new double[lanes.stride()];
  }

  /**
   * Writes what the source adds at Radau points, for a range of nodes. Where no root is found, the
   * backward Euler method stands in.
   *
   * @param targets for each point, what transport alone gives there
   * @param changes for each point, a field or null
   * @param failed what is written if that fails too
   */
  public void solve(
      double time,
      double span,
      double[] start,
      double[][] targets,
      double[] @Nullable [] changes,
      double failed,
      int from,
      int to) {
    Collocation radau = collocation(targets.length);
    for (int node = from; node < to; node++) {
      int at = lanes.at(node);
      source.moveTo(node, true);
      radau.begin(time, span, thickening.strength(node));
      for (int j = 0; j < targets.length; j++) {
        radau.setTarget(j, targets[j], at);
      }
      radau.guess(start, at);
      boolean found = radau.solve();
      for (int j = 0; j < targets.length; j++) {
        double[] change = changes[j];
        if (change != null && found) {
          radau.writeChange(j, change, at);
        } else if (change != null) {
          fallBack(node, time, radau.point(j) * span, targets[j], failed, change);
        }
      }
    }
  }

  /**
   * Lets the source act while transport takes a node from one state to another at a steady rate.
   * Tells whether the result is sound; if not, the end is left as it was.
   *
   * @param inside false for a state beyond the boundary, which has the source as it is sampled
   */
  public boolean advance(
      int node, boolean inside, double time, double span, double[] start, double[] end, int at) {
    Collocation radau = collocation(POINTS_OF_ONE_STATE);
    source.moveTo(node, inside);
    radau.begin(time, span, inside ? thickening.strength(node) : 1);
    for (int j = 0; j < POINTS_OF_ONE_STATE; j++) {
      double share = radau.point(j);
      lanes.combine(1 - share, start, at, share, end, at, state, 0);
      radau.setTarget(j, state, 0);
    }
    radau.guess(start, at);
    if (!radau.solve()) {
      return false;
    }
    radau.writeState(POINTS_OF_ONE_STATE - 1, state, 0);
    boolean sound = isSafe(end, at, state, 0);
    if (sound) {
      lanes.copy(state, 0, end, at);
    }
    return sound;
  }

  /** As {@link #advance}, to first order, by a method that keeps an admissible state so. */
  public boolean advanceSafely(int node, boolean inside, double time, double span, double[] u, int at) {
    source.moveTo(node, inside);
    return equation.admissible(u, at)
        && safe().advance(time, span, inside ? thickening.strength(node) : 1, u, at);
  }

  /** Takes one backward Euler step from a field. A node at which that fails stays as it is. */
void force(double time, double span, double[] u, double[] out) {
  Collocation euler = collocation(1);
  for (int node = 0, at = lanes.at(0); at < u.length; node++, at += lanes.stride()) {
    source.moveTo(node, true);
    euler.begin(time, span, thickening.strength(node));
    euler.setTarget(0, u, at);
    euler.guess(u, at);
    boolean found = euler.solve();
    euler.writeState(0, out, at);
    if (!found || (equation.constraints() > 0 && !equation.admissible(out, at))) {
      lanes.copy(u, at, out, at);
      advanceSafely(node, true, time, span, out, at);
    }
  }
}

/** Whether a change by the source leaves a state admissible, with room for round-off. */
  public boolean isSafe(double[] from, int fromAt, double[] to, int at) {
    return safe().isSafe(from, fromAt, to, at);
  }

  private void fallBack(
      int node, double time, double span, double[] target, double failed, double[] change) {
    int at = lanes.at(node);
    lanes.copy(target, at, state, 0);
    boolean found = advanceSafely(node, true, time, span, state, 0) || !equation.admissible(target, at);
    for (int c = 0; c < lanes.components(); c++) {
      change[at + c] = found ? state[c] - target[at + c] : failed;
    }
  }

  private SafeSolve safe() {
    if (safe == null) {
      safe = new SafeSolve(source, equation, collocation(1), lanes);
    }
    return safe;
  }

  private Collocation collocation(int points) {
    Collocation found = collocations[points];
    if (found == null) {
      found = new Collocation(source, lanes, points);
      collocations[points] = found;
    }
    return found;
  }
}

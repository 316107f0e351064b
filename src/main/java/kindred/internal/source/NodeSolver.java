package kindred.internal.source;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Effort;
import org.jspecify.annotations.Nullable;

/** Solves du/dt = k(t) + S(u, t) at single nodes, however stiff S is. It allocates nothing. */
public final class NodeSolver {
  /** So many points damp a decay without changing its sign. */
  private static final int POINTS_OF_ONE_STATE = 3;

  /** About what the backward Euler method costs, in iterations of the collocation. */
  private static final int ITERATIONS_OF_FALLBACK = 10;

  private final PointSource source;
  private final Equation equation;
  private final Lanes lanes;
  private final Thickening thickening;
  private final Effort.Tally effort;

  /** By their number of points. Each is compiled when it is first needed. */
  private final @Nullable Collocation[] collocations = new Collocation[6];

  private @Nullable SafeSolve safe;
  private final double[] state;
  private final double[][] targetsOfOne;
  private final double[][] changesOfOne;
  private final Combination sum = new Combination();

  NodeSolver(
      PointSource source,
      Equation equation,
      Lanes lanes,
      Thickening thickening,
      Effort.Tally effort) {
    this.effort = effort;
    this.source = source;
    this.equation = equation;
    this.lanes = lanes;
    this.thickening = thickening;
    state = new double[lanes.stride()];
    targetsOfOne = new double[POINTS_OF_ONE_STATE][lanes.stride()];
    changesOfOne = new double[POINTS_OF_ONE_STATE][lanes.stride()];
  }

  /**
   * Writes what the source adds at Radau points, for a range of nodes. Where no root is found, the
   * backward Euler method stands in.
   *
   * @param targets for each point, what transport alone gives there
   * @param failed what is written if that fails too
   */
  public void solve(
      double time,
      double span,
      double[] start,
      double[][] targets,
      double[][] changes,
      double failed,
      int from,
      int to) {
    Collocation radau = collocation(targets.length);
    radau.begin(time, span);
    for (int j = 0; j < targets.length; j++) {
      radau.use(j, targets[j], changes[j]);
      if (radau.iterates) {
        sum.add(start).add(-1, targets[j]).into(changes[j], lanes.at(from), lanes.at(to));
      }
    }
    boolean uniform = !radau.iterates && source.site.length == 1 && !thickening.isActive();
    radau.follow(1);
    effort.start();
    for (int node = from, at = lanes.at(from); node < to; node++, at += lanes.stride()) {
      if (!uniform) {
        moveTo(node, true);
        radau.follow(thickening.strength(node));
      }
      if (!radau.solve(at)) {
        for (int j = 0; j < targets.length; j++) {
          fallBack(node, time, radau.point(j) * span, targets[j], failed, changes[j]);
        }
        effort.add(node, ITERATIONS_OF_FALLBACK * targets.length);
      }
      effort.add(node, radau.iterations);
    }
    effort.stop();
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
    moveTo(node, inside);
    radau.begin(time, span);
    radau.follow(inside ? thickening.strength(node) : 1);
    for (int j = 0; j < POINTS_OF_ONE_STATE; j++) {
      lanes.combine(1 - radau.point(j), start, at, radau.point(j), end, at, targetsOfOne[j], 0);
      lanes.combine(1, start, at, -1, targetsOfOne[j], 0, changesOfOne[j], 0);
      radau.use(j, targetsOfOne[j], changesOfOne[j]);
    }
    boolean found = radau.solve(0);
    lanes.combine(1, end, at, 1, changesOfOne[POINTS_OF_ONE_STATE - 1], 0, state, 0);
    boolean sound = found && isSafe(end, at, state, 0);
    if (sound) {
      lanes.copy(state, 0, end, at);
    }
    return sound;
  }

  /** As {@link #advance}, to first order, by a method that keeps an admissible state so. */
  public boolean advanceSafely(
      int node, boolean inside, double time, double span, double[] u, int at) {
    moveTo(node, inside);
    return equation.admissible(u, at)
        && safe().advance(time, span, inside ? thickening.strength(node) : 1, u, at);
  }

  /** Whether a change by the source leaves a state admissible, with room for round-off. */
  public boolean isSafe(double[] from, int fromAt, double[] to, int at) {
    return safe().isSafe(from, fromAt, to, at);
  }

  private void fallBack(
      int node, double time, double span, double[] target, double failed, double[] change) {
    int at = lanes.at(node);
    lanes.copy(target, at, state, 0);
    boolean found =
        advanceSafely(node, true, time, span, state, 0) || !equation.admissible(target, at);
    for (int c = 0; c < lanes.components(); c++) {
      change[at + c] = found ? state[c] - target[at + c] : failed;
    }
  }

  private void moveTo(int node, boolean inside) {
    source.moveTo(node, inside ? PointSource.Defects.UNLESS_BALANCED : PointSource.Defects.NONE);
  }

  private SafeSolve safe() {
    if (safe == null) {
      safe = new SafeSolve(source, equation, lanes);
    }
    return safe;
  }

  private Collocation collocation(int points) {
    Collocation found = collocations[points];
    if (found == null) {
      found = new Collocation(source, points);
      collocations[points] = found;
    }
    return found;
  }
}

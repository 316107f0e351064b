package kindred.internal.source;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;

/**
 * Lets the source act on an admissible state by the backward Euler method, which keeps whatever sign
 * the exact flow keeps. Newton's method is damped so that it never leaves the admissible states, and
 * a solve that fails is tried again in sub-steps.
 */
final class SafeSolve {
  private static final int MOST_SUBSTEPS = 2000;
  private static final int MOST_ITERATIONS = 200;
  private static final int BISECTIONS = 60;

  /** Moves below this share of the state end the iteration. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A state must stay admissible a little further on, or round-off in transport would ruin it. */
  private static final double MARGIN = 1e-10;

  private static final double UNDERFLOW = 1e-100;

  private enum Outcome {
    SOLVED,
    TOO_LONG,
    INADMISSIBLE
  }

  private final PointSource source;
  private final Equation equation;
  private final Collocation euler;
  private final double[] state;
  private final double[] present;
  private final double[] trial;
  private final double[] beyond;
  private final double[] scales;
  private final double[] lastChanges;

  SafeSolve(PointSource source, Equation equation, Collocation euler, Lanes lanes) {
    this.source = source;
    this.equation = equation;
    this.euler = euler;
    state = new double[lanes.stride()];
    present = new double[lanes.stride()];
    trial = new double[lanes.stride()];
    beyond = new double[lanes.stride()];
    scales = new double[source.unknowns.length];
    lastChanges = new double[scales.length];
  }

  /** Changes a state at the source's node, or else leaves it and returns false. */
  boolean advance(double time, double span, double strength, double[] u, int at) {
    System.arraycopy(u, at, state, 0, source.basis.length);
    double left = 1;
    double share = 1;
    for (int k = 0; k < MOST_SUBSTEPS && left > 0; k++) {
      share = Math.min(share, left);
      euler.begin(time + (1 - left) * span, share * span, strength);
      Outcome outcome = solve();
      if (outcome == Outcome.INADMISSIBLE || share < NEGLIGIBLE) {
        return false;
      }
      if (outcome == Outcome.SOLVED) {
        euler.writeState(0, state, 0);
        left -= share;
      }
      share *= outcome == Outcome.SOLVED ? 1.5 : 0.25;
    }
    if (left <= 0) {
      System.arraycopy(state, 0, u, at, source.basis.length);
    }
    return left <= 0;
  }

  /** Whether the source may take one state to another. */
  boolean isSafe(double[] from, int fromAt, double[] to, int at) {
    for (int c = 0; c < source.basis.length; c++) {
      double direction = Math.signum(to[at + c] - from[fromAt + c]);
      beyond[c] = to[at + c] + direction * (MARGIN * Math.abs(to[at + c]) + UNDERFLOW);
    }
    return equation.admissible(beyond, 0);
  }

  /** Moves are halved whenever they turn back, so a source that jumps settles on its jump. */
  private Outcome solve() {
    euler.setTarget(0, state, 0);
    euler.guess(state, 0);
    Arrays.fill(lastChanges, 0);
    double longest = Double.POSITIVE_INFINITY;
    double lastMove = 0;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      euler.findChanges();
      if (!euler.isSound()) {
        return Outcome.TOO_LONG;
      }
      double length = 0;
      double onward = 0;
      for (int p = 0; p < scales.length; p++) {
        double change = euler.out[p];
        scales[p] = Math.max(k == 0 ? Math.abs(state[source.unknowns[p]]) : scales[p], UNDERFLOW);
        scales[p] = k == 0 ? Math.max(scales[p], Math.abs(change)) : scales[p];
        length = Math.max(length, Math.abs(change) / scales[p]);
        onward += change / scales[p] * lastChanges[p];
        lastChanges[p] = change / scales[p];
      }
      longest = onward < 0 ? lastMove / 2 : longest;
      double wanted = Math.min(1, longest / length);
      euler.writeState(0, present, 0);
      double share = length > 0 ? safeShare(wanted, NEGLIGIBLE / length) : 1;
      euler.move(share);
      lastMove = share * length;
      if (share == 1 && euler.out[euler.layout.excess()] <= 0) {
        return Outcome.SOLVED;
      }
      if (lastMove <= NEGLIGIBLE) {
        return share == wanted || mayStop() ? Outcome.SOLVED : Outcome.INADMISSIBLE;
      }
    }
    return Outcome.TOO_LONG;
  }

  /** The wanted share of the changes, halved until it is safe; zero if that takes it too low. */
  private double safeShare(double wanted, double least) {
    for (double share = wanted; share == wanted || share > least; share /= 2) {
      moveTrial(share);
      if (isSafe(present, 0, trial, 0) && keepsSigns()) {
        return share;
      }
      if (share == 0) {
        break;
      }
    }
    return 0;
  }

  private boolean keepsSigns() {
    for (int k = 0; k < equation.nonnegativeNames().size(); k++) {
      double value = equation.nonnegative(k, trial, 0);
      if (value < 0 && value < equation.nonnegative(k, present, 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A source stops where it has used up a quantity that may be zero. At the edge of the admissible
   * states it may stop only if it vanishes there, as radiative cooling does and a steady drain not.
   */
  private boolean mayStop() {
    double inside = 0;
    for (double step = 0.5, k = 0; k < BISECTIONS; k++, step /= 2) {
      moveTrial(inside + step);
      inside += equation.admissible(trial, 0) ? step : 0;
    }
    moveTrial(inside);
    if (inside > 0.75 || !keepsSigns()) {
      return true;
    }
    double time = euler.in[euler.layout.time(0)];
    source.evaluate(time, trial, beyond);
    source.evaluate(time, present, trial);
    for (int c : source.unknowns) {
      if (Math.abs(beyond[c]) < Math.abs(trial[c]) / 2) {
        return true;
      }
    }
    return false;
  }

  private void moveTrial(double share) {
    for (int c = 0; c < source.basis.length; c++) {
      trial[c] = present[c];
      for (int p = 0; p < scales.length; p++) {
        trial[c] += share * source.basis[c][p] * euler.out[p];
      }
    }
  }
}

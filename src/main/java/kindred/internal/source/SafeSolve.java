package kindred.internal.source;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;

/**
 * Lets the source act on an admissible state by the backward Euler method, which keeps whatever
 * sign the exact flow keeps. Newton's method is damped so that it never leaves the admissible
 * states, and a solve that fails is tried again in sub-steps.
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
  private final Lanes lanes;

  /** The state that a sub-step starts from, and the iterate. */
  private final double[] state;

  private final double[] present;

  /** Newton's step from the iterate. */
  private final double[] step;

  private final double[] trial;
  private final double[] beyond;
  private final double[] scales;
  private final double[] lastStep;

  SafeSolve(PointSource source, Equation equation, Lanes lanes) {
    this.source = source;
    this.equation = equation;
    this.lanes = lanes;
    euler = new Collocation(source, 1);
    state = new double[lanes.stride()];
    present = new double[lanes.stride()];
    step = new double[lanes.stride()];
    trial = new double[lanes.stride()];
    beyond = new double[lanes.stride()];
    scales = new double[lanes.stride()];
    lastStep = new double[lanes.stride()];
    euler.use(0, state, step);
  }

  /** Changes a state at the source's node, or else leaves it and returns false. */
  boolean advance(double time, double span, double strength, double[] u, int at) {
    lanes.copy(u, at, state, 0);
    double left = 1;
    double share = 1;
    for (int k = 0; k < MOST_SUBSTEPS && left > 0; k++) {
      share = Math.min(share, left);
      euler.begin(time + (1 - left) * span, share * span);
      euler.follow(strength);
      Outcome outcome = solve(time + (1 - left + share) * span);
      if (outcome == Outcome.INADMISSIBLE || share < NEGLIGIBLE) {
        return false;
      }
      if (outcome == Outcome.SOLVED) {
        lanes.copy(present, 0, state, 0);
        left -= share;
      }
      share *= outcome == Outcome.SOLVED ? 1.5 : 0.25;
    }
    if (left <= 0) {
      lanes.copy(state, 0, u, at);
    }
    return left <= 0;
  }

  /** Whether the source may take one state to another. */
  boolean isSafe(double[] from, int fromAt, double[] to, int at) {
    for (int c = 0; c < lanes.components(); c++) {
      double direction = Math.signum(to[at + c] - from[fromAt + c]);
      beyond[c] = to[at + c] + direction * (MARGIN * Math.abs(to[at + c]) + UNDERFLOW);
    }
    equation.settle(beyond, 0);
    return equation.admissible(beyond, 0);
  }

  /** Moves are halved whenever they turn back, so a source that jumps settles on its jump. */
  private Outcome solve(double time) {
    lanes.copy(state, 0, present, 0);
    Arrays.fill(lastStep, 0);
    double longest = Double.POSITIVE_INFINITY;
    double lastMove = 0;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      lanes.combine(1, present, 0, -1, state, 0, step, 0);
      double excess = euler.iterate(0);
      if (Double.isNaN(excess)) {
        return Outcome.TOO_LONG;
      }
      double length = 0;
      double onward = 0;
      for (int c = 0; c < lanes.components(); c++) {
        step[c] -= present[c] - state[c];
        scales[c] = k == 0 ? Math.abs(state[c]) + Math.abs(step[c]) + UNDERFLOW : scales[c];
        length = Math.max(length, Math.abs(step[c]) / scales[c]);
        onward += step[c] / scales[c] * lastStep[c];
        lastStep[c] = step[c] / scales[c];
      }
      longest = onward < 0 ? lastMove / 2 : longest;
      double wanted = Math.min(1, longest / length);
      double share = length > 0 ? safeShare(wanted, NEGLIGIBLE / length) : 1;
      lanes.addScaled(share, step, 0, present, 0);
      lastMove = share * length;
      if (share == 1 && excess <= 0) {
        return Outcome.SOLVED;
      }
      if (lastMove <= NEGLIGIBLE) {
        return share == wanted || mayStop(time) ? Outcome.SOLVED : Outcome.INADMISSIBLE;
      }
    }
    return Outcome.TOO_LONG;
  }

  /** The wanted share of the step, halved until it is safe; zero if that takes it too low. */
  private double safeShare(double wanted, double least) {
    double share = wanted;
    do {
      moveTrial(share);
      if (isSafe(present, 0, trial, 0) && keepsSigns()) {
        return share;
      }
      share /= 2;
    } while (share > least);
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
  private boolean mayStop(double time) {
    double inside = 0;
    for (double half = 0.5, k = 0; k < BISECTIONS; k++, half /= 2) {
      moveTrial(inside + half);
      inside += equation.admissible(trial, 0) ? half : 0;
    }
    moveTrial(inside);
    if (inside > 0.75 || !keepsSigns()) {
      return true;
    }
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
    lanes.combine(1, present, 0, share, step, 0, trial, 0);
  }
}

package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.equation.LawKernels;
import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Shore;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the source from undoing the limiter's work. At the nodes it has the scheme's order, but its
 * Bernstein coefficients can overshoot. So it acts on the coefficients themselves wherever they
 * would be inadmissible, and a stiff source also wherever transport was limited.
 */
public final class SourceLimiter {

  private final StateSpace states;
  private final Lanes lanes;
  private final Equation equation;
  private final SourceTerm source;
  private final LimiterState state;
  private final double[] trial;
  private final double[] failedState;
  private final double[] failedResult;
  private int failedNode = -1;

  public SourceLimiter(StateSpace states, SourceTerm source, LimiterState state) {
    this.states = states;
    this.source = source;
    this.state = state;
    lanes = states.lanes();
    equation = state.watched.equation;
    trial = new double[lanes.stride()];
    failedResult = new double[lanes.components()];
    failedState = new double[lanes.components()];
  }

  /**
   * Mends u, which is the transported state with the source added. A coefficient at which the
   * source has no admissible solution becomes NaN.
   *
   * @param limiter the one that has limited the transport, if any
   */
  public void repair(
      FrozenState frozen, double dt, double[] transported, @Nullable Limiter limiter, double[] u) {
    failedNode = -1;
    drain(transported, u);
    LawKernels kernels = equation.kernels();
    int nodes = states.space().nodeCount();
    boolean stiff = source.isImplicit();
    for (int from = 0; from < nodes; from += StateSpace.PIECE) {
      int to = Math.min(nodes, from + StateSpace.PIECE);
      boolean admissible =
          kernels != null
              && !(stiff && equation.constraints() > 0)
              && kernels.admissible(u, from, to);
      for (int node = from; node < to && (stiff || !admissible || state.hasLimits()); node++) {
        int at = lanes.at(node);
        boolean sound;
        if (stiff
            && limiter != null
            && limiter.hasMarked(node)
            && equation.admissible(transported, at)) {
          lanes.copy(transported, at, u, at);
          sound = source.solver.advance(node, true, frozen.time(), dt, frozen.coefficients, u, at);
        } else {
          sound =
              admissible
                  || (stiff
                      ? source.solver.isSafe(transported, at, u, at)
                      : equation.admissible(u, at));
        }
        if (!sound || (state.hasLimits() && state.breaksLimits(u, at, 2))) {
          retry(node, frozen.time(), dt, sound, transported, u);
        }
      }
    }
    drain(transported, u);
  }

  /**
   * A sink takes no more water than there is. Once the water is thin and supercritical, what it
   * takes also takes its momentum along, or the velocity of the rest would have no bound.
   */
  private void drain(double[] before, double[] u) {
    if (!(equation.formulas() instanceof ShallowWater water)) {
      return;
    }
    for (int at = Lanes.ORIGIN; at < u.length; at += lanes.stride()) {
      if (before[at] > -ShallowWater.DRY) {
        equation.settle(u, at);
      }
      if (u[at] < before[at] && u[at] > 0 && u[at] < Shore.THIN * state.high(0)) {
        double now = 0;
        double earlier = 0;
        for (int c = 1; c < lanes.components(); c++) {
          now += u[at + c] * u[at + c];
          earlier += before[at + c] * before[at + c];
        }
        double allowed =
            Math.max(Math.max(now, earlier) / (before[at] * before[at]), water.gravity() * u[at])
                * u[at]
                * u[at];
        for (int c = 1; now > allowed && c < lanes.components(); c++) {
          u[at + c] *= Math.sqrt(allowed / now);
        }
      }
    }
  }

  /** What the step had made of the {@link #failedState}. */
  public double[] failedResult() {
    return failedResult;
  }

  /** The node of the lowest id at which the last repair failed on this rank, or −1. */
  public int failedNode() {
    return failedNode;
  }

  /** The state that the source could not act on there. */
  public double[] failedState() {
    return failedState;
  }

  /** A source may truly take a quantity beyond its range so far, and the result then stays. */
  private void retry(
      int node, double time, double dt, boolean sound, double[] transported, double[] u) {
    int at = lanes.at(node);
    if (!equation.admissible(transported, at)) {
      return;
    }
    lanes.copy(transported, at, trial, 0);
    if (source.solver.advanceSafely(node, true, time, dt, trial, 0)) {
      if (!sound || !state.breaksLimits(trial, 0, 2)) {
        lanes.copy(trial, 0, u, at);
      }
    } else if (!sound) {
      if (failedNode < 0 || states.space().globalId(node) < states.space().globalId(failedNode)) {
        failedNode = node;
        System.arraycopy(transported, at, failedState, 0, failedState.length);
        System.arraycopy(u, at, failedResult, 0, failedResult.length);
      }
      u[at] = Double.NaN;
    }
  }
}

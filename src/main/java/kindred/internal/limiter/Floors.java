package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Shore;
import kindred.internal.space.Assembly;
import kindred.internal.space.ElementValues;
import kindred.internal.space.IndexSet;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the positive quantities above their floors, and all others within their limits. Where the
 * limited state fails, the elements around scale their antidiffusion down, and that is repeated
 * until no marked node fails. In the end a node takes the low-order state itself, which holds by
 * construction, so nothing is ever clipped.
 */
public final class Floors {
  /** A quantity that is not rough keeps this share of its least value nearby. */
  private static final double KEPT = 0.5;

  /** Round-off in a difference such as the pressure must limit nothing. */
  private static final double LEAST_GAP = 1e-9;

  /** The gap is this times the cube of the density's share of variation beyond the pressure's. */
  private static final double GAP_AT_CONTACT = 10;

  /**
   * In so many rounds a node asks for the factor that would just serve it, and afterwards for 0.
   */
  private static final int GENTLE_ROUNDS = 2;

  private static final int BISECTIONS = 5;

  private final Region region;
  private final StateSpace states;
  private final Lanes lanes;
  private final Antidiffusion antidiffusion;
  private final LocalBounds local;
  private final LimiterState state;
  private final Watched watched;
  private final @Nullable Shore shore;

  /** Whether the first quantity is a depth, whose bounds may be those of its level. */
  private final boolean hasDepth;

  private final IndexSet failing;

  /** The nodes around which no antidiffusion is left. */
  private final IndexSet exhausted;

  private final Selection around;

  /** Multiples of 1/32, which a float holds exactly in half the memory. */
  private final float[] factors;

  private final double[] trial;

  Floors(
      Region region,
      Antidiffusion antidiffusion,
      LocalBounds local,
      LimiterState state,
      @Nullable Shore shore) {
    this.shore = shore;
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.local = local;
    this.state = state;
    states = region.states;
    lanes = states.lanes();
    watched = state.watched;
    hasDepth = watched.isPositive(0) && (shore != null || watched.equation.datum() != null);
    failing = new IndexSet(states.space().nodeCount());
    exhausted = new IndexSet(states.space().nodeCount());
    around = new Selection(states.space(), region.selection);
    factors = new float[states.space().nodeCount()];
    trial = new double[lanes.stride()];
  }

  /** Whether a state is admissible, with half of each positive quantity of a reference state. */
  public static boolean keepsHalf(Equation equation, double[] state, double[] reference, int at) {
    return keepsHalf(equation, state, at, reference, at);
  }

  private static boolean keepsHalf(
      Equation equation, double[] state, int at, double[] reference, int referenceAt) {
    for (int k = 0; k < equation.constraints(); k++) {
      if (!(equation.constraint(k, state, at)
          >= KEPT * equation.constraint(k, reference, referenceAt))) {
        return false;
      }
    }
    return equation.admissible(state, at);
  }

  /**
   * Mends the limited state u, and tells whether it had to. A shared node has the same bits on all
   * its ranks. Collective.
   *
   * @param bounds null to keep half of the low-order state's positive quantities
   */
  boolean hold(double[] low, double @Nullable [] bounds, double[] u) {
    exhausted.clear();
    Selection changed = region.selection;
    for (int round = 0; ; round++) {
      failing.clear();
      for (int k = 0; k < changed.nodeCount(); k++) {
        int node = changed.node(k);
        if (exhausted.contains(node)) {
          lanes.copy(low, lanes.at(node), u, lanes.at(node));
        } else if (region.isMarked(node) && !holds(node, u, lanes.at(node), low, bounds)) {
          failing.add(node);
          factors[node] = round < GENTLE_ROUNDS ? (float) bisect(node, low, u, bounds) : 0;
          if (factors[node] == 0) {
            exhausted.add(node);
          }
        }
      }
      if (!region.onAnyRank(failing.list() > 0)) {
        return round > 0;
      }
      around.selectAround(failing);
      scaleDown(u);
      changed = around;
    }
  }

  private boolean holds(int node, double[] u, int at, double[] low, double @Nullable [] bounds) {
    if (bounds == null) {
      return keepsHalf(watched.equation, u, at, low, lanes.at(node))
          && !state.breaksLimits(u, at, 2);
    }
    if (hasDepth && !keepsDepth(u, at, low, lanes.at(node))) {
      return false;
    }
    for (int k = hasDepth ? 1 : 0; k < watched.firstRatio; k++) {
      if (watched.isPositive(k) && !isAboveFloor(watched.value(k, u, at), node, k, bounds)) {
        return false;
      }
    }
    return watched.equation.admissible(u, at) && !state.breaksLimits(u, at, 2);
  }

  /** Where there is a shore, the velocity also stays within a wave's speed of the low-order one. */
  private boolean keepsDepth(double[] u, int at, double[] low, int lowAt) {
    double depth = u[at + watched.density];
    double lowDepth = low[lowAt + watched.density];
    if (!(depth >= Math.min(lowDepth, KEPT * lowDepth))) {
      return false;
    }
    if (shore == null
        || !shore.exists()
        || lowDepth <= ShallowWater.DRY
        || !(watched.equation.formulas() instanceof ShallowWater water)) {
      return true;
    }
    double squared = 0;
    for (int c = 1; c < lanes.components(); c++) {
      double change = u[at + c] / depth - low[lowAt + c] / lowDepth;
      squared += change * change;
    }
    return squared <= water.gravity() * lowDepth;
  }

  /**
   * Where the flow is rough, the pressure may not fall below its lower bound, which stops it from
   * dipping ahead of a shock. At a contact it is uniform, and that bound would leave no room to
   * sharpen the density. So there is a gap, as far as the density varies by more than it does.
   */
  private boolean isAboveFloor(double value, int node, int k, double[] bounds) {
    double lower = local.lower(bounds, node, k);
    if (value >= lower || k == 0 || !region.isBounded(node)) {
      return value >= KEPT * lower;
    }
    double contact =
        watched.isPositive(0) && !hasDepth
            ? lower / local.upper(bounds, node, k)
                - local.lower(bounds, node, 0) / local.upper(bounds, node, 0)
            : 0;
    return value
        >= lower
            * (1 - Math.clamp(GAP_AT_CONTACT * contact * contact * contact, LEAST_GAP, 1 - KEPT));
  }

  /** The states that hold form a convex set, with the low-order state in it. */
  private double bisect(int node, double[] low, double[] u, double @Nullable [] bounds) {
    int at = lanes.at(node);
    double factor = 0;
    for (double step = 0.5, k = 0; k < BISECTIONS; k++, step /= 2) {
      lanes.combine(1 - factor - step, low, at, factor + step, u, at, trial, 0);
      factor += holds(node, trial, 0, low, bounds) ? step : 0;
    }
    return factor;
  }

  private void scaleDown(double[] u) {
    Assembly assembly = states.assembly();
    ElementValues parts = antidiffusion.inElements;
    try (Workspace.Lease work = states.lease(1)) {
      double[] changes = work.field(0);
      for (int k = 0; k < around.nodeCount(); k++) {
        lanes.clear(changes, lanes.at(around.node(k)));
      }
      for (int k = 0; k < region.onBoundary.count(); k++) {
        int b = region.onBoundary.member(k);
        int e = states.space().boundary().element(b);
        if (around.contains(e)) {
          assembly.addOnBoundary(b, factor(e) - 1, antidiffusion.onBoundary, lanes.at(b), changes);
          lanes.scale(factor(e), antidiffusion.onBoundary, lanes.at(b));
        }
      }
      for (int k = 0; k < around.elementCount(); k++) {
        int e = around.element(k);

        double factor = factor(e);
        for (int i = 0; i < states.element().size(); i++) {
          assembly.add(e, i, factor - 1, parts.values(), parts.at(e, i), changes);
        }
        antidiffusion.scaleElement(e, factor);
      }
      assembly.finish(changes);
      for (int k = 0; k < around.nodeCount(); k++) {
        int node = around.node(k);
        lanes.addScaled(states.inverseLumped()[node], changes, lanes.at(node), u, lanes.at(node));
      }
    }
  }

  private double factor(int e) {
    double least = 1;
    for (int i = 0; i < states.element().size(); i++) {
      int node = states.space().node(e, i);
      least = failing.contains(node) ? Math.min(least, factors[node]) : least;
    }
    return least;
  }
}

package kindred.internal.limiter;

import static kindred.internal.tuning.FittedConstants.Sensor.ROUGH_OF_SIZE;
import static kindred.internal.tuning.FittedConstants.Sensor.STRONG_OF_SIZE;
import static kindred.internal.tuning.FittedConstants.Sensor.WEAK_OF_SIZE;

import java.util.BitSet;
import kindred.internal.kernel.Lanes;
import kindred.internal.limiter.Roughness.Term;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.Bed;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.tuning.FittedConstants;
import kindred.internal.viscous.ViscousSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * Finds rough elements: those where the normal derivative of a {@link Watched} quantity jumps by
 * much, beside both its range nearby and its size. On smooth flow the jump vanishes faster than the
 * range.
 *
 * <p>A smooth flow on a coarse mesh can be as rough as the foot of a shock, but never as rough as
 * its front. So the sensor stays at rest until it has seen one front.
 */
final class Sensor {
  private static final double UNIFORM = 1e-12;

  /** A front that the limiter holds has at least this share of the jump that wakes the sensor. */
  private static final double CAPTURED = 0.5;

  private final Region region;
  private final StateSpace states;
  private final LimiterState state;
  private final Watched watched;
  private final FittedConstants.Sensor fitted;
  private final Roughness roughness;
  private final @Nullable ViscousDamping damping;

  /** That of the step being looked at. */
  private @Nullable FrozenState frozen;

  /** As many quantities as one field holds. */
  private final int sensed;

  /**
   * The elements that touch a curved wall. The low-order step sees its polygon, whose corners shed
   * entropy and so a wake, which would keep itself rough. So only a front is limited there.
   */
  private final BitSet onCurves = new BitSet();

  /** Collective. */
  Sensor(
      Region region,
      LimiterState state,
      JumpMeter meter,
      @Nullable Bed bed,
      @Nullable ViscousSpectrum spectrum) {
    this.region = region;
    this.state = state;
    states = region.states;
    watched = state.watched;
    fitted = FittedConstants.of(states.element().dimension(), states.element().degree()).sensor();
    roughness = new Roughness(states, meter, bed);
    damping = spectrum == null ? null : new ViscousDamping(states, spectrum, state);
    sensed = Math.min(watched.firstVelocity, states.lanes().components());
    Space space = states.space();
    double[] curved =
        NodeNumbers.sum(states, (_, _) -> 0, b -> space.boundary().isCurved(b) ? 1 : 0);
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      for (int corner = 0; corner <= space.mesh().dimension(); corner++) {
        if (curved[space.node(e, corner)] > 0) {
          onCurves.set(e);
        }
      }
    }
  }

  /** Marks the nodes of the elements in which u is rough. Collective. */
  void markRough(FrozenState frozen, double[] u) {
    if (!state.hasSeenFront() && !state.looks()) {
      return;
    }
    this.frozen = frozen;
    try (Workspace.Lease work = states.lease(3)) {
      measure(u, frozen.values, frozen.speed(), work.fields());
      if (!state.hasSeenFront()
          && region.onAnyRank(
              holdsFront(fitted.strongFront(), STRONG_OF_SIZE)
                  || holdsFront(fitted.anyFront(), WEAK_OF_SIZE))) {
        state.seeFront();
      }
      if (state.hasSeenFront()) {
        markRough();
      }
    }
  }

  /**
   * A quantity's size is how much it has varied in the whole flow, so a weak shock is treated as a
   * strong one. That of a positive quantity is at most its value nearby, and at least what the
   * range of the velocity would change it by. Collective.
   *
   * @param work three fields, which stay in use
   */
  void measure(double[] u, double[] start, double speed, double[][] work) {
    double stirring = 0;
    for (int k = watched.firstVelocity; k < watched.firstNonnegative; k++) {
      stirring = Math.max(stirring, speed > 0 ? (state.high(k) - state.low(k)) / speed : 0);
    }
    if (state.high(0) - state.low(0) <= UNIFORM * state.size(0)) {
      stirring = Math.max(stirring, stirringOfStep(u, start, speed));
    }
    for (int k = 0; k < sensed; k++) {
      boolean positive = watched.isPositive(k);
      roughness.set(Term.POSITIVE, k, positive ? 1 : 0);
      roughness.set(Term.BEYOND_FOR_SIZE, k, positive ? 0 : Double.MAX_VALUE);
      roughness.set(Term.VARIATION, k, state.high(k) - state.low(k));
      roughness.set(Term.STIRRING, k, stirring);
      roughness.set(Term.SIZE, k, positive ? 0 : state.size(k));
      evaluate(k, u, start, work[0]);
    }
    roughness.measure(work[0], work[1], work[2]);
  }

  /**
   * The largest relative change of another quantity, which is all that a uniform density can go by.
   */
  private double stirringOfStep(double[] u, double[] start, double speed) {
    double largest = 0;
    for (int k = watched.firstVariable; k < watched.firstNonnegative; k++) {
      double scale = k < watched.firstVelocity ? state.size(k) : speed;
      for (int node = 0; scale > 0 && node < states.space().nodeCount(); node++) {
        int at = states.lanes().at(node);
        double change = Math.abs(watched.value(k, u, at) - watched.value(k, start, at)) / scale;
        largest = change > largest ? change : largest;
      }
    }
    return states.space().largestOnAnyRank(largest);
  }

  /**
   * Only the density and the ratios can show a front. The pressure of a smooth flow may be uniform
   * but for noise.
   */
  boolean holdsFront(double ofRange, double ofSize) {
    compare(ofRange, ofSize, false);
    int elements = states.space().mesh().elementCount();
    for (int e = 0; e < elements; e++) {
      if (showsFront(e)) {
        return true;
      }
    }
    return false;
  }

  private void markRough() {
    compare(fitted.rough(), ROUGH_OF_SIZE, true);
    int elements = states.space().mesh().elementCount();
    for (int e = 0; e < elements; e++) {
      boolean rough = false;
      for (int k = 0; k < sensed; k++) {
        rough |= exceeds(e, k);
      }
      if (rough && !onCurves.get(e)) {
        region.boundElement(e);
      }
    }
    if (!onCurves.isEmpty()) {
      markOnCurves(fitted.strongFront(), STRONG_OF_SIZE);
      markOnCurves(fitted.anyFront(), WEAK_OF_SIZE);
    }
  }

  private void markOnCurves(double ofRange, double ofSize) {

    compare(CAPTURED * ofRange, CAPTURED * ofSize, false);
    for (int e = onCurves.nextSetBit(0); e >= 0; e = onCurves.nextSetBit(e + 1)) {
      if (showsFront(e)) {
        region.boundElement(e);
      }
    }
  }

  private boolean exceeds(int e, int k) {
    double excess = roughness.excess(e, k);
    return excess > 0
        && !(damping != null && frozen != null && damping.smooths(e, k, excess, frozen));
  }

  private boolean showsFront(int e) {
    for (int k = 0; k < sensed; k++) {
      if ((k == 0 || watched.isRatio(k)) && exceeds(e, k)) {
        return true;
      }
    }
    return false;
  }

  /** At the foot of a strong shock, a wiggle is large beside the gas ahead, and not the range. */
  private void compare(double ofRange, double ofSize, boolean findsFeet) {
    for (int k = 0; k < sensed; k++) {
      boolean capped = findsFeet && watched.isPositive(k);
      roughness.set(Term.TOWARDS_HIGHEST, k, findsFeet ? 0 : 1);
      roughness.set(Term.OF_RANGE, k, ofRange);
      roughness.set(Term.BEYOND_FOR_RANGE, k, capped ? 0 : Double.MAX_VALUE);
      roughness.set(Term.OF_SIZE, k, ofSize);
    }
    roughness.compare();
  }

  /**
   * Where a quantity has left its domain, the step's start stands in, and so hides no neighbour.
   */
  private void evaluate(int k, double[] u, double[] start, double[] out) {
    int stride = states.lanes().stride();
    double least = watched.isPositive(k) ? 0 : Double.NEGATIVE_INFINITY;
    for (int at = Lanes.ORIGIN; at < u.length; at += stride) {
      double value = watched.value(k, u, at);
      boolean sound = value > least && value < Double.POSITIVE_INFINITY;
      out[at + k] = sound ? value : watched.value(k, start, at);
    }
  }
}

package kindred.internal.limiter;

import static kindred.internal.tuning.FittedConstants.Sensor.ESCAPING;
import static kindred.internal.tuning.FittedConstants.Sensor.FOREWARNING;
import static kindred.internal.tuning.FittedConstants.Sensor.ROUGH_OF_RANGE;
import static kindred.internal.tuning.FittedConstants.Sensor.ROUGH_OF_SIZE;
import static kindred.internal.tuning.FittedConstants.Sensor.STRONG_OF_SIZE;

import kindred.internal.element.Basis;
import kindred.internal.equation.Equation;
import kindred.internal.limiter.JumpThresholds.Reading;
import kindred.internal.limiter.JumpThresholds.Shares;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.IndexSet;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.tuning.FittedConstants;
import org.jspecify.annotations.Nullable;

/**
 * Finds rough elements: those where the normal derivative of a sensed component jumps by much,
 * beside both its local range and its size. On smooth flow the jump vanishes faster than the range.
 *
 * <p>A smooth flow on a coarse mesh can be as rough as the foot of a shock, but never as rough as
 * its front. So the sensor stays at rest until it has seen one front.
 */
final class Sensor {
  private final Region region;
  private final LimiterState state;
  private final int[] sensed;
  private final FittedConstants.Sensor fronts;
  private final JumpMeter meter;
  private final Reading own;
  private final @Nullable Reading forewarning;
  private final JumpThresholds faces;
  private final Neighbourhoods neighbourhoods;
  private final IndexSet suspects;

  /** The least thresholds of all that the sensor applies, once it is awake and while it rests. */
  private final Shares awake;

  private final Shares resting;

  /** Collective. */
  Sensor(Region region, Equation equation, LimiterState state, Limiter.@Nullable Hint hint) {
    this.region = region;
    this.state = state;
    StateSpace states = region.states;
    sensed = equation.sensedComponents();
    fronts = FittedConstants.of(equation.dimension(), states.element().degree()).sensor();
    meter = new JumpMeter(states, 1, Basis.BERNSTEIN);
    own = new Reading(meter.points(), meter.points().assembly().newField(), 1);
    forewarning = hint == null ? null : new Reading(hint.points(), hint.jumps(), FOREWARNING);
    faces = new JumpThresholds(states, meter.points());
    neighbourhoods = new Neighbourhoods(region, sensed);
    suspects = new IndexSet(states.space().mesh().elementCount());
    double ofSize = state.isScalar() ? 0 : ROUGH_OF_SIZE;
    awake = new Shares(ROUGH_OF_RANGE, ofSize);
    resting = new Shares((state.isScalar() ? ESCAPING : 1) * fronts.strongFront(), ofSize);
  }

  /** Marks the nodes of rough elements. Collective. */
  void markRough(double[] u) {
    try (Workspace.Lease lease = neighbourhoods.lease()) {
      double[] ranges = lease.field(0);
      if (!state.hasSeenFront() && !isForewarned(u, ranges)) {
        return;
      }
      meter.measure(u, own.jumps());
      if (!state.hasSeenFront()) {
        if (!examine(own, u, ranges)) {
          return;
        }
        if (region.onAnyRank(holdsFront(own, ranges))) {
          state.seeFront();
        }
      }
      if (state.hasSeenFront() && !examine(own, u, ranges)) {
        return;
      }
      for (int k = 0; k < suspects.count(); k++) {
        if (isRough(own, ranges, suspects.member(k))) {
          region.boundElement(suspects.member(k));
        }
      }
    }
  }

  private boolean isForewarned(double[] u, double[] ranges) {
    return forewarning == null
        || (examine(forewarning, u, ranges)
            && region.onAnyRank(
                holdsFront(forewarning, ranges) || holdsRough(forewarning, ranges)));
  }

  /** Finds the elements that may be rough or hold a front, and writes the ranges around them. */
  private boolean examine(Reading reading, double[] u, double[] ranges) {
    Shares shares = state.hasSeenFront() ? awake : resting;
    suspects.clear();
    int last = state.hasSeenFront() ? sensed.length - 1 : 0;
    for (int s = 0; s <= last; s += 2) {
      int second = sensed[Math.min(s + 1, last)];
      faces.suspect(reading, u, sensed[s], second, shares, state.tolerance(), suspects);
    }
    if (!region.onAnyRank(suspects.list() > 0)) {
      return false;
    }
    neighbourhoods.measure(u, suspects, ranges);
    return true;
  }

  private boolean holdsFront(Reading reading, double[] ranges) {
    for (int k = 0; k < suspects.count(); k++) {
      int e = suspects.member(k);
      if (jumpsBeyond(reading, ranges, fronts.strongFront(), STRONG_OF_SIZE, e, 0)
          || jumpsBeyond(reading, ranges, fronts.anyFront(), ROUGH_OF_SIZE, e, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsRough(Reading reading, double[] ranges) {
    for (int k = 0; k < suspects.count(); k++) {
      if (isRough(reading, ranges, suspects.member(k))) {
        return true;
      }
    }
    return false;
  }

  private boolean isRough(Reading reading, double[] ranges, int e) {
    boolean rough = false;
    for (int s = 0; s < sensed.length && state.hasSeenFront() && !rough; s++) {
      rough = jumpsBeyond(reading, ranges, ROUGH_OF_RANGE, ROUGH_OF_SIZE, e, s);
    }
    return rough || (state.hasRange() && escapes(reading, ranges, e));
  }

  private boolean jumpsBeyond(
      Reading reading, double[] ranges, double ofRange, double ofSize, int e, int s) {
    double high = neighbourhoods.high(ranges, e, s);
    double low = neighbourhoods.low(ranges, e, s);
    // A scalar has no natural zero, so the range of its data serves as its size.
    double size =
        state.isScalar() ? state.high() - state.low() : Math.max(Math.abs(high), Math.abs(low));
    double threshold = ofRange * (high - low) + ofSize * size;
    return faces.exceeds(reading, e, sensed[s], Math.max(threshold, state.tolerance()));
  }

  /** No wiggle is too small if it leaves the range of the data. */
  private boolean escapes(Reading reading, double[] ranges, int e) {
    double high = neighbourhoods.high(ranges, e, 0);
    double low = neighbourhoods.low(ranges, e, 0);
    double threshold = (state.hasSeenFront() ? awake : resting).ofRange() * (high - low);
    return (state.excess(high) > 0 || state.excess(low) > 0)
        && faces.exceeds(reading, e, 0, Math.max(threshold, state.tolerance()));
  }
}

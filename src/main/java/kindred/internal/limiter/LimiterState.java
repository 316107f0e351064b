package kindred.internal.limiter;

import java.util.Map;
import kindred.internal.equation.SymbolicLaw;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.StateSpace;

/**
 * What the limiter keeps from step to step, alike on all ranks: whether it has seen a front, and
 * the range that each {@link Watched} quantity has had so far. A scalar's range is that of its
 * data.
 */
public final class LimiterState {
  private static final double ROUND_OFF = 5e-14;

  /** A constant scalar gathers round-off for good, since its range does not follow it. */
  private static final double ROUND_OFF_OF_SCALAR = 1e-11;

  /** The steps from one look at the whole solution to the next, for all that is not urgent. */
  private static final int STEPS_BETWEEN_LOOKS = 4;

  final Watched watched;

  private final boolean scalar;

  /**
   * Weak boundary values and a viscous term keep a range only to their own accuracy, so it is no
   * limit.
   */
  private final boolean inviscid;

  private final boolean scalarHasRange;

  /** For each quantity, the highest value and minus the lowest. */
  private final double[] ranges;

  private boolean seenFront;
  private boolean looks;

  public LimiterState(Watched watched) {
    this.watched = watched;
    scalar = watched.equation.components() == 1;
    // A flux that depends on the position can pile the solution up beyond its data.
    SymbolicLaw law = watched.equation.formulas();
    inviscid = watched.equation.viscousFlux() == null;
    scalarHasRange =
        scalar
            && (watched.equation.auxiliaries().count() == 0
                || (law != null && law.keepsUniformStates()));
    ranges = new double[2 * watched.count];
  }

  /** Becomes a copy of another, so that a step which fails can be undone. */
  public void copy(LimiterState other) {
    seenFront = other.seenFront;
    System.arraycopy(other.ranges, 0, ranges, 0, ranges.length);
  }

  /** Takes what was stored, and for the rest starts afresh from a scalar with the given range. */
  public void load(Map<String, Double> stored, double low, double high) {
    seenFront = stored.getOrDefault("seen_front", 0.0) != 0;
    double none = Double.POSITIVE_INFINITY;
    for (int k = 0; k < watched.count; k++) {
      boolean given = scalar && k == 0;
      ranges[2 * k] = stored.getOrDefault(key("range_high", k), given ? high : -none);
      ranges[2 * k + 1] = -stored.getOrDefault(key("range_low", k), given ? low : none);
    }
  }

  public void store(Map<String, Double> stored) {
    stored.put("seen_front", seenFront ? 1.0 : 0.0);
    for (int k = 0; k < watched.count; k++) {
      if (isKnown(k)) {
        stored.put(key("range_low", k), low(k));
        stored.put(key("range_high", k), high(k));
      }
    }
  }

  /** Takes the step's number, and the range of a scalar's data from boundaries or a source. */
  public void beginStep(long step, double low, double high) {
    looks = step % STEPS_BETWEEN_LOOKS == 0 || !isKnown(watched.count - 1);
    if (scalar) {
      widen(0, low, high);
    }
  }

  /** Wakes the sensor. */
  public void seeFront() {
    seenFront = true;
  }

  public boolean hasSeenFront() {
    return seenFront;
  }

  /** Whether a resting sensor looks at this step. */
  boolean looks() {
    return looks;
  }

  /** Takes in the values from which a step starts. Collective. */
  void observe(StateSpace states, double[] values) {
    int first = scalar ? 1 : 0;
    if (first == watched.count || (!looks && watched.ratios.length == 0)) {
      return;
    }
    for (int k = first; k < watched.count; k++) {
      for (int at = Lanes.ORIGIN; at < values.length; at += states.lanes().stride()) {
        double value = watched.value(k, values, at);
        widen(k, value, value);
      }
    }
    states.communicator().max(ranges);
  }

  double low(int k) {
    return -ranges[2 * k + 1];
  }

  double high(int k) {
    return ranges[2 * k];
  }

  double size(int k) {
    return Math.max(Math.abs(low(k)), Math.abs(high(k)));
  }

  /** Whether the exact solution keeps a quantity within the range of its data. */
  boolean hasRange(int k) {
    return k == 0 ? scalarHasRange : watched.isRatio(k);
  }

  /** Whether any quantity has a limit that holds at present, besides the positive ones. */
  boolean hasLimits() {
    return watched.firstNonnegative < watched.count
        || (seenFront && inviscid && (scalarHasRange || watched.ratios.length > 0));
  }

  /**
   * Whether a state leaves a range, or has a negative quantity, by more than so many times the
   * round-off. Until a front has been seen, coefficients may exceed a range, as at any smooth peak.
   */
  boolean breaksLimits(double[] u, int at, double roundOffs) {
    for (int k = 0; seenFront && inviscid && k < watched.firstVariable; k++) {
      if (hasRange(k)) {
        double value = watched.value(k, u, at);
        double tolerance = roundOffs * (scalar ? ROUND_OFF_OF_SCALAR : ROUND_OFF) * size(k);
        if (value > high(k) + tolerance || value < low(k) - tolerance) {
          return true;
        }
      }
    }
    for (int k = watched.firstNonnegative; k < watched.count; k++) {
      if (watched.value(k, u, at) < -roundOffs * ROUND_OFF * size(k)) {
        return true;
      }
    }
    return false;
  }

  private boolean isKnown(int k) {
    return low(k) <= high(k);
  }

  /** Makes zeros of either sign alike, so that no bit depends on the order of the nodes. */
  private void widen(int k, double low, double high) {
    if (high > ranges[2 * k]) {
      ranges[2 * k] = high + 0.0;
    }
    if (-low > ranges[2 * k + 1]) {
      ranges[2 * k + 1] = -low + 0.0;
    }
  }

  private String key(String name, int k) {
    return scalar && k == 0 ? name : name + "_" + k;
  }
}

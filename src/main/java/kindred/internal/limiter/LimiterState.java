package kindred.internal.limiter;

import java.util.Map;
import kindred.internal.equation.Equation;

/**
 * What the limiter keeps from step to step, alike on all ranks: whether it has seen a front and,
 * for a scalar law, the range of all data so far, which the solution may not leave.
 */
public final class LimiterState {
  private static final double ROUND_OFF = 1e-11;

  private final boolean scalar;
  private final boolean hasRange;
  private boolean seenFront;
  private double low;
  private double high;

  public LimiterState(Equation equation) {
    scalar = equation.components() == 1;
    // A flux that depends on the position can pile the solution up beyond its data.
    hasRange = scalar && equation.auxiliaries().count() == 0;
  }

  /** Becomes a copy of another, so that a step which fails can be undone. */
  public void copy(LimiterState other) {
    seenFront = other.seenFront;
    low = other.low;
    high = other.high;
  }

  /** Takes what was stored, and for the rest starts afresh from a state with the given range. */
  public void load(Map<String, Double> stored, double low, double high) {
    seenFront = stored.getOrDefault("seen_front", 0.0) != 0;
    this.low = scalar ? stored.getOrDefault("range_low", low) : 0;
    this.high = scalar ? stored.getOrDefault("range_high", high) : 0;
  }

  public void store(Map<String, Double> stored) {
    stored.put("seen_front", seenFront ? 1.0 : 0.0);
    if (scalar) {
      stored.put("range_low", low);
      stored.put("range_high", high);
    }
  }

  /** Takes in the range of data from boundaries or a source. */
  public void widen(double low, double high) {
    if (scalar) {
      this.low = Math.min(this.low, low);
      this.high = Math.max(this.high, high);
    }
  }

  boolean isScalar() {
    return scalar;
  }

  /** Whether the exact solution stays within the range of its data. */
  boolean hasRange() {
    return hasRange;
  }

  boolean hasSeenFront() {
    return seenFront;
  }

  /** Until a front has been seen, coefficients may exceed the range, as at any smooth peak. */
  boolean holdsRange() {
    return hasRange && seenFront;
  }

  /** Wakes the sensor. */
  public void seeFront() {
    seenFront = true;
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  /** Zero for a system. */
  double tolerance() {
    return ROUND_OFF * (Math.abs(low) + Math.abs(high));
  }

  /** How far a scalar lies outside its range, beyond round-off; not positive inside. */
  double excess(double value) {
    return Math.max(value - high, low - value) - tolerance();
  }
}

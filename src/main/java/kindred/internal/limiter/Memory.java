package kindred.internal.limiter;

import java.util.Map;

/**
 * What the limiter keeps from step to step, alike on all ranks: whether it has seen a front and,
 * for a scalar law, the range of all data so far, which the solution may not leave.
 */
public final class Memory {
  private static final double ROUND_OFF = 1e-11;

  private final boolean scalar;
  private boolean seenFront;
  private double low;
  private double high;

  public Memory(int components) {
    scalar = components == 1;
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

  boolean hasSeenFront() {
    return seenFront;
  }

  /** Until a front has been seen, coefficients may exceed the range, as at any smooth peak. */
  boolean holdsRange() {
    return scalar && seenFront;
  }

  void seeFront() {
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

package kindred.internal.limiter;

/** The range of all data that a scalar law has been given, which its solution may not leave. */
public final class ScalarRange {
  private static final double ROUND_OFF = 1e-11;

  private double low;
  private double high;

  public void reset(double low, double high) {
    this.low = low;
    this.high = high;
  }

  public void include(double low, double high) {
    reset(Math.min(this.low, low), Math.max(this.high, high));
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  double tolerance() {
    return ROUND_OFF * (Math.abs(low) + Math.abs(high));
  }

  /** How far a value lies outside, beyond round-off; not positive inside. */
  double excess(double value) {
    return Math.max(value - high, low - value) - tolerance();
  }
}

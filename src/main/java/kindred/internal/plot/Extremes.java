package kindred.internal.plot;

/** The least and the largest of the values that an axis can show. */
final class Extremes {
  private final boolean logarithmic;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  Extremes(boolean logarithmic) {
    this.logarithmic = logarithmic;
  }

  Extremes include(double[] values) {
    for (double value : values) {
      if (Double.isFinite(value) && (value > 0 || !logarithmic)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    return this;
  }

  /** Whether the values differ by more than round-off. */
  boolean differ() {
    return Axis.resolves(least, most);
  }

  Axis axis(double margin) {
    return Axis.covering(least, most, logarithmic, margin);
  }
}

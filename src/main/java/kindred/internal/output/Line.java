package kindred.internal.output;

/** A straight line from one point to another. */
public record Line(double x0, double y0, double x1, double y1) {
  public double[] xs(int count) {
    return spaced(x0, x1, count);
  }

  public double[] ys(int count) {
    return spaced(y0, y1, count);
  }

  public double[] distances(int count) {
    return spaced(0, Math.hypot(x1 - x0, y1 - y0), count);
  }

  /** What a chart along this line has on its horizontal axis. */
  public String abscissa() {
    return y0 == y1 ? "x" : x0 == x1 ? "y" : "distance along the line";
  }

  double[] abscissas(int count) {
    return y0 == y1 ? xs(count) : x0 == x1 ? ys(count) : distances(count);
  }

  /** Evenly spaced numbers, both ends included. */
  static double[] spaced(double first, double last, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = i == count - 1 ? last : first + (last - first) * i / (count - 1);
    }
    return values;
  }
}

package kindred.internal.element;

import java.util.Arrays;

/** Points in a step of unit length. Point 0 is the start, and the last is the end. */
public final class Subtimes {
  private static final int SCAN = 200;

  private final double[] points;
  private final int firstInterpolated;

  private Subtimes(double[] points, int firstInterpolated) {
    this.points = points;
    this.firstInterpolated = firstInterpolated;
  }

  public static Subtimes equispaced(int count) {
    double[] points = new double[count + 1];
    Arrays.setAll(points, m -> m / (double) count);
    return new Subtimes(points, 0);
  }

  /** Any distinct points, the start among them. */
  public static Subtimes at(double... points) {
    return new Subtimes(points.clone(), 0);
  }

  /** The right Radau points. The start has no weight, so stiff relaxation is damped at once. */
  public static Subtimes radau(int count) {
    double[] points = new double[count + 1];
    points[count] = 1;
    for (int cell = 0, found = 0; found < count - 1; cell++) {
      double low = cell / (double) SCAN;
      double high = (cell + 1) / (double) SCAN;
      boolean rising = radauPolynomial(count, high) > 0;
      if (rising != radauPolynomial(count, low) > 0) {
        for (int halving = 0; halving < 60; halving++) {
          double middle = (low + high) / 2;
          boolean past = rising == radauPolynomial(count, middle) > 0;
          low = past ? low : middle;
          high = past ? middle : high;
        }
        points[++found] = low;
      }
    }
    return new Subtimes(points, 1);
  }

  /** The number of points after the start. */
  public int count() {
    return points.length - 1;
  }

  public double point(int m) {
    return points[m];
  }

  /** The integral of each Lagrange polynomial from the start to point m. */
  public double[] weights(int m) {
    return integrals(points[m]);
  }

  public boolean isRadau() {
    return firstInterpolated > 0;
  }

  /** The same up to any time. */
  public double[] integrals(double time) {
    Quadrature rule = Quadrature.of(1, points.length);
    double[] weights = new double[points.length];
    for (int l = firstInterpolated; l < points.length; l++) {
      for (int q = 0; q < rule.size(); q++) {
        weights[l] += time * rule.weight(q) * lagrange(l, time * rule.point(q)[1]);
      }
    }
    return weights;
  }

  private double lagrange(int l, double t) {
    double value = 1;
    for (int other = firstInterpolated; other < points.length; other++) {
      value *= other == l ? 1 : (t - points[other]) / (points[l] - points[other]);
    }
    return value;
  }

  /** The difference of two successive Legendre polynomials. */
  private static double radauPolynomial(int degree, double t) {
    return Quadrature.legendre(degree, 2 * t - 1) - Quadrature.legendre(degree - 1, 2 * t - 1);
  }
}

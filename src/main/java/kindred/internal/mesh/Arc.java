package kindred.internal.mesh;

import java.util.List;

/**
 * The curve over a chord. At the share s of the way, it lies δ(s) = s (1 − s) P(s) chord lengths to
 * the left, where P is the cubic with these Bernstein coefficients.
 */
public record Arc(double b0, double b1, double b2, double b3) {
  public static final Arc STRAIGHT = new Arc(0, 0, 0, 0);

  /** The points besides its ends that fix an arc. */
  static final int POINTS = 4;

  /** Through up to so many points, each given as s and δ. */
  static Arc through(List<double[]> points) {
    double[] p = new double[POINTS];
    for (int k = 0; k < POINTS; k++) {
      for (double[] point : points) {
        double term = point[1] / (point[0] * (1 - point[0]));
        for (double[] other : points) {
          term *= other[0] == point[0] ? 1 : (k / 3.0 - other[0]) / (point[0] - other[0]);
        }
        p[k] += term;
      }
    }
    return new Arc(
        p[0],
        (-5 * p[0] + 18 * p[1] - 9 * p[2] + 2 * p[3]) / 6,
        (2 * p[0] - 9 * p[1] + 18 * p[2] - 5 * p[3]) / 6,
        p[3]);
  }

  public double offset(double s) {
    return s * (1 - s) * cubic(s);
  }

  /** dδ/ds. */
  public double slope(double s) {
    double r = 1 - s;
    return (r - s) * cubic(s)
        + 3 * s * r * ((b1 - b0) * r * r + 2 * (b2 - b1) * r * s + (b3 - b2) * s * s);
  }

  /** A bound on the size of δ. */
  double bulge() {
    return Math.max(Math.max(Math.abs(b0), Math.abs(b1)), Math.max(Math.abs(b2), Math.abs(b3))) / 4;
  }

  public boolean isStraight() {
    return bulge() == 0;
  }

  /** The same curve over the opposite chord. */
  Arc reversed() {
    return new Arc(-b3, -b2, -b1, -b0);
  }

  public double[] numbers() {
    return new double[] {b0, b1, b2, b3};
  }

  private double cubic(double s) {
    double r = 1 - s;
    return r * r * (b0 * r + 3 * b1 * s) + s * s * (3 * b2 * r + b3 * s);
  }
}

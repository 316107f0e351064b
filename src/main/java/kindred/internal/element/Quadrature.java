package kindred.internal.element;

import java.util.Arrays;

/** A Gauss rule on a point, an interval or a triangle, with weights that sum to one. */
public final class Quadrature {
  private final double[][] points;
  private final double[] weights;

  private Quadrature(double[][] points, double[] weights) {
    this.points = points;
    this.weights = weights;
  }

  /** With n points per axis, it is exact to degree 2n - 1 on intervals, and 2n - 2 on triangles. */
  public static Quadrature of(int dimension, int pointsPerAxis) {
    return switch (dimension) {
      case 0 -> new Quadrature(new double[][] {{1}}, new double[] {1});
      case 1 -> gauss(pointsPerAxis);
      default -> collapse(gauss(pointsPerAxis));
    };
  }

  /**
   * The symmetric rule on a triangle with n (n + 1)/2 points that is exact to degree 2n − 2, up to
   * n = 3.
   */
  public static Quadrature fewest(int n) {
    if (n == 1) {
      return new Quadrature(new double[][] {{1.0 / 3, 1.0 / 3, 1.0 / 3}}, new double[] {1});
    }

    double[][] orbits =
        n == 2
            ? new double[][] {{1.0 / 6, 1.0 / 3}}
            : new double[][] {
              {0.09157621350977074, 0.10995174365532187}, {0.4459484909159649, 0.22338158967801147}
            };
    return ofOrbits(orbits);
  }

  /** Each orbit is the three points (1 − 2a, a, a), as a and their weight. */
  private static Quadrature ofOrbits(double[][] orbits) {
    double[][] points = new double[3 * orbits.length][3];
    double[] weights = new double[points.length];
    for (int q = 0; q < points.length; q++) {
      Arrays.fill(points[q], orbits[q / 3][0]);
      points[q][q % 3] = 1 - 2 * orbits[q / 3][0];
      weights[q] = orbits[q / 3][1];
    }
    return new Quadrature(points, weights);
  }

  /** Radon's rule of degree five on a triangle, which no numbering of the corners can change. */
  public static Quadrature radon() {
    double root = Math.sqrt(15);
    return ofOrbits(
        new double[][] {
          {1.0 / 3, 3.0 / 40},
          {(6 - root) / 21, (155 - root) / 1200},
          {(6 + root) / 21, (155 + root) / 1200}
        });
  }

  public int size() {
    return weights.length;
  }

  /** The barycentric coordinates of a point; not to be changed. */
  public double[] point(int q) {
    return points[q];
  }

  public double weight(int q) {
    return weights[q];
  }

  /** Legendre's polynomial of degree n on [-1, 1]. */
  public static double legendre(int n, double x) {
    double value = 1;
    double previous = 0;
    for (int k = 1; k <= n; k++) {
      double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
      previous = value;
      value = next;
    }
    return value;
  }

  /** Newton's method on the Legendre polynomial. */
  private static Quadrature gauss(int n) {
    double[][] points = new double[n][];
    double[] weights = new double[n];
    for (int q = 0; q < n; q++) {
      double x = -StrictMath.cos(Math.PI * (q + 0.75) / (n + 0.5));
      double slope = 1;
      for (int iteration = 0; iteration < 8; iteration++) {
        double value = legendre(n, x);
        slope = n * (legendre(n - 1, x) - x * value) / (1 - x * x);
        x -= value / slope;
      }
      points[q] = new double[] {(1 - x) / 2, (1 + x) / 2};
      weights[q] = 1 / ((1 - x * x) * slope * slope);
    }
    return new Quadrature(points, weights);
  }

  /** Duffy's map of the square onto the triangle. */
  private static Quadrature collapse(Quadrature line) {
    int n = line.size();
    double[][] points = new double[n * n][];
    double[] weights = new double[n * n];
    for (int q = 0; q < n * n; q++) {
      double[] along = line.point(q % n);
      double[] across = line.point(q / n);
      points[q] = new double[] {along[0] * across[0], along[1] * across[0], across[1]};
      weights[q] = 2 * across[0] * line.weight(q % n) * line.weight(q / n);
    }
    return new Quadrature(points, weights);
  }
}

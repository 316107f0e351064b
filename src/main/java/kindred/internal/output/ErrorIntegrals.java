package kindred.internal.output;

import kindred.internal.element.Quadrature;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/**
 * Integrates the error over a rank's elements by Gauss rules. A piece of an element on which the
 * exact solution is far from linear, as at a shock, is split again and again.
 */
final class ErrorIntegrals {
  /** A jump puts some point at least this part of the range away from the linear interpolant. */
  private static final double ROUGH = 0.2;

  private static final double ROUND_OFF = 1e-12;

  /** A bend below this share of the error cannot show in its integral. */
  private static final double UNSEEN = 1e-2;

  /** Corners are sampled just inside, so that a jump along a face belongs to neither side. */
  private static final double INSET = 1e-9;

  private final Norms.Sums sums;
  private final int count;

  private final Space space;
  private final Field solution;
  private final Exact exact;
  private final double time;
  private final Variables variables;
  private final int corners;
  private final int mostSplits;
  private final Quadrature rule;

  /** The points of a piece, in its own barycentric coordinates: the rule's, then the corners. */
  private final double[][] points;

  private final double[][] exactValues;
  private final double[][] errors;
  private final double[] place;

  ErrorIntegrals(Space space, Equation equation, Field solution, Exact exact, double time) {
    this.space = space;
    this.solution = solution;
    this.exact = exact;
    this.time = time;
    variables = new Variables(space, equation, exact.helpers(), exact.names());
    corners = equation.dimension() + 1;
    mostSplits = corners == 2 ? 10 : 4;
    rule = Quadrature.of(corners - 1, corners == 2 ? 20 : space.element().degree() + 3);
    points = new double[rule.size() + corners][];
    for (int q = 0; q < points.length; q++) {
      points[q] = q < rule.size() ? rule.point(q) : corner(q - rule.size(), INSET);
    }
    count = exact.names().size();
    exactValues = new double[points.length][count];
    errors = new double[points.length][count];
    sums = new Norms.Sums(exact.names());
    place = new double[corners];
  }

  Norms.Sums addAll() {
    double[][] whole = new double[corners][];
    for (int corner = 0; corner < corners; corner++) {
      whole[corner] = corner(corner, 0);
    }
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      add(element, whole, space.volume(element), mostSplits);
    }
    return sums;
  }

  /** Adds a piece, given by the barycentric coordinates of its corners in the element. */
  private void add(int element, double[][] piece, double volume, int splitsLeft) {
    for (int q = 0; q < points.length; q++) {
      sample(element, piece, q);
    }
    if (splitsLeft > 0 && rough()) {
      double[][][] children = split(piece);
      for (double[][] child : children) {
        add(element, child, volume / children.length, splitsLeft - 1);
      }
      return;
    }
    for (int k = 0; k < count; k++) {
      double l1 = 0;
      double l2 = 0;
      double largest = 0;
      for (int q = 0; q < points.length; q++) {
        double error = Math.abs(errors[q][k]);
        double weight = q < rule.size() ? rule.weight(q) : 0;
        l1 += weight * error;
        l2 += weight * error * error;
        largest = Math.max(largest, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
      }
      sums.add(k, volume * l1, volume * l2, largest);
    }
  }

  private void sample(int element, double[][] piece, int q) {
    for (int c = 0; c < corners; c++) {
      place[c] = 0;
      for (int corner = 0; corner < corners; corner++) {
        place[c] += points[q][corner] * piece[corner][c];
      }
    }
    double x = space.geometry().position(element, place, 0);
    double y = space.geometry().position(element, place, 1);
    exact.values().evaluate(x, y, time, exactValues[q], 0);
    variables.evaluate(solution, element, place, time, errors[q]);
    for (int k = 0; k < count; k++) {
      if (!Double.isFinite(exactValues[q][k])) {
        throw Failure.input(
            "exact.%s is %s at x = %s, y = %s, t = %s; it must be finite on the whole mesh"
                .formatted(exact.names().get(k), exactValues[q][k], x, y, time));
      }
      errors[q][k] -= exactValues[q][k];
    }
  }

  private boolean rough() {
    double noise = ROUND_OFF * variables.size();
    for (int k = 0; k < count; k++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      double bend = 0;
      double error = 0;
      for (int q = 0; q < points.length; q++) {
        double linear = 0;
        for (int corner = 0; corner < corners; corner++) {
          linear += points[q][corner] * exactValues[rule.size() + corner][k];
        }
        bend = Math.max(bend, Math.abs(exactValues[q][k] - linear));
        error = Math.max(error, Math.abs(errors[q][k]));
        least = Math.min(least, exactValues[q][k]);
        most = Math.max(most, exactValues[q][k]);
      }
      if (bend > ROUGH * (most - least) + ROUND_OFF * Math.abs(most) + noise + UNSEEN * error) {
        return true;
      }
    }
    return false;
  }

  private double[] corner(int corner, double inset) {
    double[] point = new double[corners];
    for (int c = 0; c < corners; c++) {
      point[c] = c == corner ? 1 - (corners - 1) * inset : inset;
    }
    return point;
  }

  private static double[][][] split(double[][] piece) {
    double[] ab = middle(piece[0], piece[1]);
    if (piece.length == 2) {
      return new double[][][] {{piece[0], ab}, {ab, piece[1]}};
    }
    double[] bc = middle(piece[1], piece[2]);
    double[] ca = middle(piece[2], piece[0]);
    return new double[][][] {
      {piece[0], ab, ca}, {ab, piece[1], bc}, {ca, bc, piece[2]}, {bc, ca, ab}
    };
  }

  private static double[] middle(double[] a, double[] b) {
    double[] middle = new double[a.length];
    for (int c = 0; c < a.length; c++) {
      middle[c] = (a[c] + b[c]) / 2;
    }
    return middle;
  }
}

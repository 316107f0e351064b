package kindred.internal.limiter;

import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.FacePoints;
import kindred.internal.space.IndexSet;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** Compares jumps of the normal derivative, times the height over the degree, with thresholds. */
final class JumpThresholds {
  /**
   * Jumps as a {@link JumpMeter} writes them.
   *
   * @param strictness the share of a threshold that one of them must exceed
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reading(FacePoints points, double[] jumps, double strictness) {}

  /** A threshold is these shares of the range and of the size of the solution around a face. */
  record Shares(double ofRange, double ofSize) {
    /** The least threshold for an element that has two values among those around it. */
    double least(double value, double other, double tolerance) {
      double threshold = ofRange * Math.abs(value - other) + ofSize * Math.abs(value);
      return threshold > tolerance ? threshold : tolerance;
    }
  }

  /** Keeps round-off from letting the quick test miss what the full one would find. */
  private static final double MARGIN = 0.99;

  private final int sides;
  private final int stride;
  private final int coefficients;
  private final double[][] atGaussPoints;

  /** The root of the face's size, for each side of each element. */
  private final double[] rootSizes;

  /** For each face, in the order of its points: the same root, two vertices and two elements. */
  private final double[] faceRoots;

  private final int[] vertexAt;
  private final int[] elements;

  /** The points are those of the first derivative alone. */
  JumpThresholds(StateSpace states, FacePoints points) {
    Space space = states.space();
    sides = states.element().dimension() + 1;
    stride = states.lanes().stride();
    ReferenceElement trace = points.trace(1);
    coefficients = trace.size();
    Quadrature rule = Quadrature.of(trace.dimension(), states.element().degree() + 1);
    atGaussPoints = new double[rule.size()][trace.size()];
    for (int q = 0; q < rule.size(); q++) {
      trace.basis(rule.point(q), atGaussPoints[q]);
    }
    int perFace = points.perFace();
    int[] offsets = points.assembly().offsets();
    rootSizes = new double[offsets.length / perFace];
    faceRoots = new double[points.count() / perFace];
    vertexAt = new int[2 * faceRoots.length];
    elements = new int[2 * faceRoots.length];
    for (int side = 0; side < rootSizes.length; side++) {
      int e = side / sides;
      int face = (offsets[side * perFace] - Lanes.ORIGIN) / (stride * perFace);
      elements[2 * face] = faceRoots[face] == 0 ? e : elements[2 * face];
      elements[2 * face + 1] = e;
      rootSizes[side] = Math.sqrt(space.geometry().faceSize(e, side % sides));
      faceRoots[face] = MARGIN * rootSizes[side];
      vertexAt[2 * face] = states.lanes().at(space.node(e, (side + 1) % sides));
      vertexAt[2 * face + 1] = states.lanes().at(space.node(e, (side + 2) % sides));
    }
  }

  /**
   * A quick test of two components. It notes every element that {@link #exceeds} a threshold of the
   * size and the range of u around it, and some others.
   */
  void suspect(
      Reading reading,
      double[] u,
      int first,
      int second,
      Shares shares,
      double tolerance,
      IndexSet found) {
    double strictness = reading.strictness;
    double[] jumps = reading.jumps;
    int step = reading.points.perFace() * stride;
    double firstFloor = strictness * floor(u, first, shares, tolerance);
    double secondFloor =
        second == first ? firstFloor : strictness * floor(u, second, shares, tolerance);
    for (int face = 0, at = Lanes.ORIGIN; face < faceRoots.length; face++, at += step) {
      if (!anyExceeds(jumps, at + first, faceRoots[face] * firstFloor)
          && (second == first || !anyExceeds(jumps, at + second, faceRoots[face] * secondFloor))) {
        continue;
      }
      int one = vertexAt[2 * face];
      int other = vertexAt[2 * face + 1];
      double root = strictness * faceRoots[face];
      if (anyExceeds(
              jumps, at + first, root * shares.least(u[one + first], u[other + first], tolerance))
          || (second != first
              && anyExceeds(
                  jumps,
                  at + second,
                  root * shares.least(u[one + second], u[other + second], tolerance)))) {
        found.add(elements[2 * face]);
        found.add(elements[2 * face + 1]);
      }
    }
  }

  /** Looks at the Gauss points of an element's faces. */
  boolean exceeds(Reading reading, int e, int component, double threshold) {
    double[] jumps = reading.jumps;
    int[] offsets = reading.points.assembly().offsets();
    int perFace = reading.points.perFace();
    for (int side = e * sides; side < (e + 1) * sides; side++) {
      double limit = reading.strictness * threshold * rootSizes[side];
      if (coefficients == 1
          ? Math.abs(jumps[offsets[side * perFace] + component]) > limit
          : largestAtGaussPoints(jumps, offsets, side * perFace, component) > limit) {
        return true;
      }
    }
    return false;
  }

  /** The least threshold on this rank, which spares most faces a look at their vertices. */
  private double floor(double[] u, int component, Shares shares, double tolerance) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int at = Lanes.ORIGIN + component; at < u.length; at += stride) {
      if (Math.abs(u[at]) < smallest) {
        smallest = Math.abs(u[at]);
      }
    }
    return shares.least(smallest, smallest, tolerance);
  }

  private double largestAtGaussPoints(double[] jumps, int[] offsets, int first, int component) {
    double largest = 0;
    for (double[] basis : atGaussPoints) {
      double jump = 0;
      for (int t = 0; t < basis.length; t++) {
        jump += basis[t] * jumps[offsets[first + t] + component];
      }
      largest = Math.max(largest, Math.abs(jump));
    }
    return largest;
  }

  /** A face has one to three coefficients. */
  private boolean anyExceeds(double[] jumps, int at, double limit) {
    return Math.abs(jumps[at]) > limit
        || (coefficients > 1 && Math.abs(jumps[at + stride]) > limit)
        || (coefficients > 2 && Math.abs(jumps[at + 2 * stride]) > limit);
  }
}

package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/** Compares jumps of the normal derivative, times the height over the degree, with thresholds. */
final class FaceJumps {
  /** Keeps round-off from letting the quick test miss what the full one would find. */
  private static final double MARGIN = 0.99;

  private final Geometry geometry;
  private final int[] offsets;
  private final int perFace;
  private final int faces;
  private final int stride;
  private final double[][] atGaussPoints;

  /** For each face point: the root of its face's size, a node of that face, and two elements. */
  private final double[] rootSizes;

  private final int[] nodeAt;
  private final int[] elements;

  FaceJumps(StateSpace states, FacePoints points) {
    geometry = states.space().geometry();
    offsets = points.assembly().offsets();
    perFace = points.perFace();
    faces = states.element().dimension() + 1;
    stride = states.lanes().stride();
    ReferenceElement trace = points.trace(1);
    Quadrature rule = Quadrature.of(trace.dimension(), states.element().degree() + 1);
    atGaussPoints = new double[rule.size()][trace.size()];
    for (int q = 0; q < rule.size(); q++) {
      trace.basis(rule.point(q), atGaussPoints[q]);
    }
    rootSizes = new double[points.count()];
    nodeAt = new int[points.count()];
    elements = new int[2 * points.count()];
    // Points of higher derivatives never pass the quick test.
    Arrays.fill(rootSizes, Double.NaN);
    for (int side = 0; side < offsets.length / perFace; side++) {
      int e = side / faces;
      for (int t = 0; t < trace.size(); t++) {
        int point = (offsets[side * perFace + t] - Lanes.ORIGIN) / stride;
        elements[2 * point] = Double.isNaN(rootSizes[point]) ? e : elements[2 * point];
        elements[2 * point + 1] = e;
        rootSizes[point] = MARGIN * Math.sqrt(geometry.faceSize(e, side % faces));
        nodeAt[point] = states.lanes().at(states.space().node(e, (side + 1) % faces));
      }
    }
  }

  /**
   * A quick test: notes every element that {@link #exceeds} the floor and a share of the size of u
   * on it, and some others. Returns whether there is any.
   */
  boolean suspect(
      double[] jumps, double[] u, int component, double ofSize, double floor, boolean[] suspects) {
    boolean any = false;
    for (int point = 0; point < nodeAt.length; point++) {
      double threshold = floor + ofSize * Math.abs(u[nodeAt[point] + component]);
      if (Math.abs(jumps[Lanes.ORIGIN + point * stride + component])
          > threshold * rootSizes[point]) {
        suspects[elements[2 * point]] = true;
        suspects[elements[2 * point + 1]] = true;
        any = true;
      }
    }
    return any;
  }

  /** Looks at the Gauss points of an element's faces. */
  boolean exceeds(double[] jumps, int e, int component, double threshold) {
    for (int face = 0; face < faces; face++) {
      int first = (e * faces + face) * perFace;
      double limit = threshold * Math.sqrt(geometry.faceSize(e, face));
      for (double[] basis : atGaussPoints) {
        double jump = 0;
        for (int t = 0; t < basis.length; t++) {
          jump += basis[t] * jumps[offsets[first + t] + component];
        }
        if (Math.abs(jump) > limit) {
          return true;
        }
      }
    }
    return false;
  }
}

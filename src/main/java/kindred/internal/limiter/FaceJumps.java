package kindred.internal.limiter;

import java.util.BitSet;
import kindred.internal.element.Basis;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.JumpMeter;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/** Compares jumps of the normal derivative, times the height over the degree, with thresholds. */
final class FaceJumps {
  /** Keeps round-off from letting the quick test miss what the full one would find. */
  private static final double MARGIN = 0.99;

  private final JumpMeter meter;
  private final Geometry geometry;
  private final double[] jumps;
  private final int[] offsets;
  private final int perFace;
  private final int sides;
  private final int stride;
  private final double[][] atGaussPoints;

  /** For each face, in the order of its points: the root of its size, a node, and two elements. */
  private final double[] rootSizes;

  private final int[] nodeAt;
  private final int[] elements;

  /** Collective. */
  FaceJumps(StateSpace states) {
    meter = new JumpMeter(states, 1, Basis.BERNSTEIN);
    FacePoints points = meter.points();
    geometry = states.space().geometry();
    jumps = meter.jumps();
    offsets = points.assembly().offsets();
    perFace = points.perFace();
    sides = states.element().dimension() + 1;
    stride = states.lanes().stride();
    ReferenceElement trace = points.trace(1);
    Quadrature rule = Quadrature.of(trace.dimension(), states.element().degree() + 1);
    atGaussPoints = new double[rule.size()][trace.size()];
    for (int q = 0; q < rule.size(); q++) {
      trace.basis(rule.point(q), atGaussPoints[q]);
    }
    rootSizes = new double[points.count() / perFace];
    nodeAt = new int[rootSizes.length];
    elements = new int[2 * rootSizes.length];
    for (int side = 0; side < offsets.length / perFace; side++) {
      int e = side / sides;
      int face = (offsets[side * perFace] - Lanes.ORIGIN) / (stride * perFace);
      elements[2 * face] = rootSizes[face] == 0 ? e : elements[2 * face];
      elements[2 * face + 1] = e;
      rootSizes[face] = MARGIN * Math.sqrt(geometry.faceSize(e, side % sides));
      nodeAt[face] = states.lanes().at(states.space().node(e, (side + 1) % sides));
    }
  }

  /** Collective. */
  void measure(double[] u) {
    meter.measure(u);
  }

  /**
   * A quick test: notes every element that {@link #exceeds} the floor and a share of the size of u
   * on it, and some others.
   */
  void suspect(double[] u, int component, double ofSize, double floor, BitSet suspects) {
    // A face has one to three coefficients.
    int last = (perFace - 1) * stride;
    int middle = Math.min(stride, last);
    int at = Lanes.ORIGIN + component;
    for (int face = 0; face < nodeAt.length; face++, at += perFace * stride) {
      double threshold = floor + ofSize * Math.abs(u[nodeAt[face] + component]);
      double limit = threshold * rootSizes[face];
      if (Math.abs(jumps[at]) > limit
          || Math.abs(jumps[at + middle]) > limit
          || Math.abs(jumps[at + last]) > limit) {
        suspects.set(elements[2 * face]);
        suspects.set(elements[2 * face + 1]);
      }
    }
  }

  /** Looks at the Gauss points of an element's faces. */
  boolean exceeds(int e, int component, double threshold) {
    for (int side = e * sides; side < (e + 1) * sides; side++) {
      double limit = threshold * Math.sqrt(geometry.faceSize(e, side - e * sides));
      for (double[] basis : atGaussPoints) {
        double jump = 0;
        for (int t = 0; t < basis.length; t++) {
          jump += basis[t] * jumps[offsets[side * perFace + t] + component];
        }
        if (Math.abs(jump) > limit) {
          return true;
        }
      }
    }
    return false;
  }
}

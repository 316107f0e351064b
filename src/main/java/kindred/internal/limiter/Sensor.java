package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Jumps;
import kindred.internal.space.Assembly;
import kindred.internal.space.FacePoints;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Finds rough elements: those where the normal derivative of a sensed component jumps by much,
 * beside both its local range and its size. On smooth flow the jump vanishes faster than the range.
 */
final class Sensor {
  private static final double OF_RANGE = 0.02;
  private static final double OF_SIZE = 0.005;

  private final Space space;
  private final Jumps jumps;
  private final FacePoints points;
  private final int[] sensed;
  private final @Nullable ScalarRange range;
  private final int[] nodeOffsets;
  private final int size;
  private final int corners;
  private final double[][] atGaussPoints;

  /** For each face point: the root of its face's size, and a node on that face. */
  private final double[] rootSizes;

  private final int[] nodeAt;

  /** At each vertex, the largest value and minus the smallest of each sensed component. */
  private final double[] extremes;

  private final Lanes extremesLanes;
  private final Assembly extremesAssembly;

  /** Collective. */
  Sensor(StateSpace states, Equation equation, Jumps jumps, @Nullable ScalarRange range) {
    this.jumps = jumps;
    this.range = range;
    space = states.space();
    points = jumps.points();
    sensed = equation.sensedComponents();
    nodeOffsets = states.assembly().offsets();
    size = states.element().size();
    corners = states.element().dimension() + 1;
    extremesLanes = new Lanes(2 * sensed.length);
    extremesAssembly = states.assembly(extremesLanes.components());
    extremes = extremesAssembly.newField();

    ReferenceElement trace = points.trace(1);
    Quadrature rule = Quadrature.of(trace.dimension(), states.element().degree() + 1);
    atGaussPoints = new double[rule.size()][trace.size()];
    for (int q = 0; q < rule.size(); q++) {
      trace.basis(rule.point(q), atGaussPoints[q]);
    }
    rootSizes = new double[points.count()];
    nodeAt = new int[points.count()];
    int[] offsets = points.assembly().offsets();
    for (int entry = 0; entry < offsets.length; entry++) {
      int side = entry / points.perFace();
      int point = (offsets[entry] - Lanes.ORIGIN) / states.lanes().stride();
      rootSizes[point] = Math.sqrt(space.geometry().faceSize(side / corners, side % corners));
      nodeAt[point] = nodeOffsets[side / corners * size + (side + 1) % corners];
    }
  }

  /** Marks the nodes of rough elements. Collective. */
  void markRough(double[] u, Region region) {
    double[] measured = jumps.ofBernstein(u);
    if (range == null && !region.onAnyRank(anyBeyondSize(u, measured, region.states.lanes()))) {
      return;
    }
    findExtremes(u);
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      for (int s = 0; s < sensed.length; s++) {
        if (jumpsBeyond(threshold(e, s), e, sensed[s], measured)) {
          region.markElement(e, Region.BOUNDED);
        }
      }
    }
  }

  /** A quick test that no rough element can pass; the margin covers round-off. */
  private boolean anyBeyondSize(double[] u, double[] measured, Lanes lanes) {
    int stride = lanes.stride();
    for (int component : sensed) {
      for (int point = 0; point < nodeAt.length; point++) {
        double floor = 0.99 * OF_SIZE * rootSizes[point] * Math.abs(u[nodeAt[point] + component]);
        if (Math.abs(measured[Lanes.ORIGIN + point * stride + component]) > floor) {
          return true;
        }
      }
    }
    return false;
  }

  private void findExtremes(double[] u) {
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      for (int s = 0; s < sensed.length; s++) {
        double high = Double.NEGATIVE_INFINITY;
        double low = Double.POSITIVE_INFINITY;
        for (int entry = e * size; entry < (e + 1) * size; entry++) {
          high = Math.max(high, u[nodeOffsets[entry] + sensed[s]]);
          low = Math.min(low, u[nodeOffsets[entry] + sensed[s]]);
        }
        for (int corner = 0; corner < corners; corner++) {
          int at = extremesLanes.at(space.node(e, corner)) + 2 * s;
          extremes[at] = Math.max(extremes[at], high);
          extremes[at + 1] = Math.max(extremes[at + 1], -low);
        }
      }
    }
    extremesAssembly.shareLargest(extremes);
  }

  private double threshold(int e, int s) {
    double high = Double.NEGATIVE_INFINITY;
    double low = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < corners; corner++) {
      int at = extremesLanes.at(space.node(e, corner)) + 2 * s;
      high = Math.max(high, extremes[at]);
      low = Math.min(low, -extremes[at + 1]);
    }
    double ofRange = OF_RANGE * (high - low);
    if (range == null) {
      return ofRange + OF_SIZE * Math.max(Math.abs(high), Math.abs(low));
    }
    // A scalar has no natural zero, and no wiggle is too small if it leaves the range.
    boolean escapes = range.excess(high) > 0 || range.excess(low) > 0;
    return ofRange + (escapes ? 0 : OF_SIZE * (range.high() - range.low()) + range.tolerance());
  }

  private boolean jumpsBeyond(double threshold, int e, int component, double[] measured) {
    int[] offsets = points.assembly().offsets();
    int length = atGaussPoints[0].length;
    for (int face = 0; face < corners; face++) {
      int first = (e * corners + face) * points.perFace();
      double limit = threshold * Math.sqrt(space.geometry().faceSize(e, face));
      boolean possible = false;
      for (int t = 0; t < length; t++) {
        possible |= Math.abs(measured[offsets[first + t] + component]) > limit;
      }
      for (int q = 0; possible && q < atGaussPoints.length; q++) {
        double jump = 0;
        for (int t = 0; t < length; t++) {
          jump += atGaussPoints[q][t] * measured[offsets[first + t] + component];
        }
        if (Math.abs(jump) > limit) {
          return true;
        }
      }
    }
    return false;
  }
}

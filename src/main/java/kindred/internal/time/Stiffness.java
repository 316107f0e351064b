package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Geometry;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/**
 * One over the longest stable step on this mesh, per unit of wave speed. Transport is judged node
 * by node, so a small element costs nothing unless a fast wave is there. Jumps are judged as a
 * whole, since they are scaled by the fastest wave anywhere.
 */
final class Stiffness {
  /**
   * An element much thinner than its patch has modes of its own, with this share of its gradient.
   */
  private static final double OF_SLIVER = 0.43;

  private final double[] transport;
  private final double largestOfTransport;
  private final double smallestHeight;
  private final double jumps;

  /** Collective. */
  Stiffness(StateSpace states, Tuning tuning, double jumpEigenvalue) {
    Geometry geometry = states.space().geometry();
    double[] overHeight = NodeNumbers.largest(states, (e, _) -> 1 / geometry.smallestHeight(e));
    double[] largest = {Arrays.stream(overHeight).max().orElse(0), 0};
    if (tuning.dimension() == 1 || tuning.viscous()) {
      Arrays.setAll(overHeight, node -> overHeight[node] / tuning.cfl());
      transport = overHeight;
    } else {
      transport = ofPatches(states, tuning);
    }
    largest[1] = Arrays.stream(transport).max().orElse(0);
    states.communicator().max(largest);
    smallestHeight = 1 / largest[0];
    largestOfTransport = largest[1];
    jumps = jumpEigenvalue / tuning.dampingReach();
  }

  double[] ofTransport() {
    return transport;
  }

  double largestOfTransport() {
    return largestOfTransport;
  }

  double smallestHeight() {
    return smallestHeight;
  }

  /** Combines the fastest transport with the jumps; the lesser of the two counts for little. */
  double rate(double crossingRate, double jumpSpeed) {
    double larger = Math.max(crossingRate, jumpSpeed * jumps);
    double ratio = larger > 0 ? Math.min(crossingRate, jumpSpeed * jumps) / larger : 0;
    double cube = ratio * ratio * ratio;
    return larger * (1 + cube * cube / 4);
  }

  /**
   * The fastest modes of continuous elements span the patch around a vertex. They follow the mean
   * gradient of its basis functions, or else the boundary's length over the patch's area.
   */
  private static double[] ofPatches(StateSpace states, Tuning tuning) {
    Space space = states.space();
    Geometry geometry = space.geometry();
    BoundaryNodes boundary = space.boundary();
    double[] areas = NodeNumbers.sum(states, (e, _) -> geometry.volume(e), _ -> 0);
    double[] gradients =
        NodeNumbers.sum(states, (e, i) -> i < 3 ? squaredGradient(geometry, e) : 0, _ -> 0);
    double[] lengths = NodeNumbers.sum(states, (_, _) -> 0, boundary::faceSize);
    double[] atVertices = new double[areas.length];
    Arrays.setAll(
        atVertices,
        node ->
            Math.max(
                Math.sqrt(gradients[node] / areas[node]) / tuning.stepPerGradient(),
                lengths[node] / areas[node] / tuning.stepPerBoundary()));
    return NodeNumbers.largest(
        states,
        (e, i) -> {
          double mildest = Double.POSITIVE_INFINITY;
          for (int corner = 0; corner < 3; corner++) {
            mildest = Math.min(mildest, atVertices[space.node(e, corner)]);
          }
          double own = Math.sqrt(squaredGradient(geometry, e) / geometry.volume(e));
          return Math.max(
              i < 3 ? atVertices[space.node(e, i)] : mildest,
              own * OF_SLIVER / tuning.stepPerGradient());
        });
  }

  /**
   * The area times a measure of the barycentric gradients: the larger eigenvalue of the sum of
   * their outer products, less half the smaller, since stretched elements prove the stiffer.
   */
  private static double squaredGradient(Geometry geometry, int e) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int corner = 0; corner < 3; corner++) {
      double x = geometry.scaledGradient(e, corner, 0);
      double y = geometry.scaledGradient(e, corner, 1);
      xx += x * x;
      xy += x * y;
      yy += y * y;
    }
    double mean = (xx + yy) / 2;
    double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
    return ((mean + spread) - (mean - spread) / 2) / geometry.volume(e);
  }
}

package kindred.internal.time;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Geometry;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.tuning.FittedConstants;

/**
 * One over the longest stable step on this mesh, per unit of wave speed. Transport is judged node
 * by node, so a small element costs nothing unless a fast wave is there. Jumps are judged as a
 * whole, since they are scaled by the fastest wave anywhere.
 */
public final class CflBound {

  private final double[] transport;
  private final double largestOfTransport;
  private final double smallestHeight;
  private final double jumps;

  /** Collective. */
  public CflBound(StateSpace states, SchemeChoices choices, double jumpEigenvalue) {
    StabilityRegion region = new StabilityRegion(choices);
    Geometry geometry = states.space().geometry();
    double[] overHeight = ofElements(states, e -> 1 / geometry.smallestHeight(e));
    double[] largest = {Arrays.stream(overHeight).max().orElse(0), 0};
    if (choices.dimension() == 1 || choices.laxFriedrichs()) {
      double cfl = region.cfl();
      transport = NodeNumbers.largest(states, (e, _) -> overHeight[e] / cfl);
    } else {
      transport = ofPatches(states, region);
    }
    largest[1] = Arrays.stream(transport).max().orElse(0);
    states.communicator().max(largest);
    smallestHeight = 1 / largest[0];
    largestOfTransport = largest[1];
    jumps = jumpEigenvalue / region.dampingReach();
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

  /**
   * Combines the fastest transport with the jumps. With a ≥ b their rates, it is a (1 + (b/a)⁶/4).
   */
  double rate(double crossingRate, double penaltySpeed) {
    double larger = Math.max(crossingRate, penaltySpeed * jumps);
    double ratio = larger > 0 ? Math.min(crossingRate, penaltySpeed * jumps) / larger : 0;
    double cube = ratio * ratio * ratio;
    return larger * (1 + cube * cube / 4);
  }

  /**
   * The speed at which the jumps would hardly shorten the step. Their stiffest face may lie far
   * from the fastest wave, which scales them all.
   */
  double easyPenaltySpeed(double crossingRate) {
    return FittedConstants.Step.EASY_SHARE_OF_TRANSPORT * crossingRate / jumps;
  }

  /**
   * The fastest modes of continuous elements span the patch around a vertex. They follow the mean
   * gradient of its basis functions, or else the boundary's length over the patch's area.
   */
  private static double[] ofPatches(StateSpace states, StabilityRegion region) {
    Space space = states.space();
    Geometry geometry = space.geometry();
    BoundaryNodes boundary = space.boundary();
    double[] areas = NodeNumbers.sum(states, (e, _) -> geometry.volume(e), _ -> 0);
    double[] squared = ofElements(states, e -> squaredGradient(geometry, e));
    double[] gradients = NodeNumbers.sum(states, (e, i) -> i < 3 ? squared[e] : 0, _ -> 0);
    double[] lengths = NodeNumbers.sum(states, (_, _) -> 0, boundary::faceSize);
    double[] areasAround = ofElements(states, e -> overCorners(space, areas, e));
    double[] gradientsAround = ofElements(states, e -> overCorners(space, gradients, e));
    double[] wideAreas = NodeNumbers.sum(states, (e, _) -> areasAround[e], _ -> 0);
    double[] wideGradients = NodeNumbers.sum(states, (e, _) -> gradientsAround[e], _ -> 0);
    double perGradient = region.stepPerGradient();
    double perBoundary = region.stepPerBoundary();
    double[] atVertices = new double[areas.length];
    Arrays.setAll(
        atVertices,
        node ->
            Math.max(
                eased(
                        Math.sqrt(gradients[node] / areas[node]),
                        Math.sqrt(wideGradients[node] / wideAreas[node]))
                    / perGradient,
                lengths[node] / areas[node] / perBoundary));
    double[] mildest =
        ofElements(
            states,
            e ->
                Math.min(
                    atVertices[space.node(e, 0)],
                    Math.min(atVertices[space.node(e, 1)], atVertices[space.node(e, 2)])));
    double[] own =
        ofElements(
            states,
            e ->
                Math.sqrt(squared[e] / geometry.volume(e))
                    * FittedConstants.Step.SHARE_OF_SLIVER
                    / perGradient);
    return NodeNumbers.largest(
        states, (e, i) -> Math.max(i < 3 ? atVertices[space.node(e, i)] : mildest[e], own[e]));
  }

  private static double[] ofElements(StateSpace states, IntToDoubleFunction number) {
    double[] numbers = new double[states.space().mesh().elementCount()];
    Arrays.setAll(numbers, number);
    return numbers;
  }

  /** A patch that is smaller than those around it is too narrow for a mode of its own size. */
  private static double eased(double own, double around) {
    return own == 0 ? 0 : Math.clamp(around, FittedConstants.Step.SHARE_OF_LONE_PATCH * own, own);
  }

  private static double overCorners(Space space, double[] atNodes, int e) {
    return atNodes[space.node(e, 0)] + atNodes[space.node(e, 1)] + atNodes[space.node(e, 2)];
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

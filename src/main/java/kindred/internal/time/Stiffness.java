package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** How fast the discrete operators can act on this mesh, per unit of wave speed. */
final class Stiffness {
  private final double[] transport;
  private final double largestOfTransport;
  private final double smallestHeight;

  /** Collective. */
  Stiffness(StateSpace states, Tuning tuning) {
    Space space = states.space();
    transport = NodeNumbers.largest(states, (e, _) -> 1 / space.geometry().smallestHeight(e));
    double[] largest = {Arrays.stream(transport).max().orElse(0)};
    states.communicator().max(largest);
    smallestHeight = 1 / largest[0];
    Arrays.setAll(transport, node -> transport[node] / tuning.cfl());
    largestOfTransport = largest[0] / tuning.cfl();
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

  /** One over the longest stable step. */
  double rate(double crossingRate, double jumpSpeed) {
    return crossingRate;
  }
}

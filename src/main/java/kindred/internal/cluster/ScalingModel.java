package kindred.internal.cluster;

import java.util.List;
import kindred.internal.mesh.PartSize;

/**
 * Predicts a step's cost from a real partition. Every rank computes in proportion to its elements,
 * then sends its messages one after another, and waits for the slowest. No credit is taken for
 * overlap or for parts that fit a cache, and nothing is charged for a congested network.
 *
 * @param bytesPerSharedNode sent in a step, for each node and each neighbour that shares it
 */
record ScalingModel(
    int degree,
    double secondsPerElement,
    Traffic traffic,
    double bytesPerSharedNode,
    Network network) {

  /** Takes the cost of an element and the traffic from a measurement on the given parts. */
  static ScalingModel fit(int degree, Measurement measured, Network network, List<PartSize> parts) {
    double elements = parts.stream().mapToDouble(PartSize::elements).sum();
    double shared = parts.stream().mapToDouble(part -> sharedNodes(part, degree)).sum();
    return new ScalingModel(
        degree,
        measured.seconds().compute() * measured.ranks() / elements,
        measured.traffic(),
        measured.traffic().bytes() / Math.max(shared, 1),
        network);
  }

  /** Intervals meet in vertices only, and are modelled as of degree 1. */
  private static double sharedNodes(PartSize part, int degree) {
    return part.neighbours().stream()
        .mapToDouble(shared -> shared.vertices() + (degree - 1.0) * shared.faces())
        .sum();
  }

  Split predict(List<PartSize> parts) {
    int rounds = 32 - Integer.numberOfLeadingZeros(parts.size() - 1);
    double compute = 0;
    double exchange = 0;
    double slowest = 0;
    for (PartSize part : parts) {
      double computing = secondsPerElement * (double) part.elements();
      double messages =
          traffic.exchanges() * part.neighbours().size() + traffic.reductions() * rounds;
      double talking = network.seconds(messages, bytesPerSharedNode * sharedNodes(part, degree));
      compute += computing / parts.size();
      exchange += talking / parts.size();
      slowest = Math.max(slowest, computing + talking);
    }
    return new Split(compute, exchange, Math.max(0, slowest - compute - exchange));
  }
}

package kindred.internal.cluster;

import java.util.List;
import kindred.internal.mesh.PartSize;

/**
 * Predicts a step's cost from a real partition. Every rank computes in proportion to its elements,
 * then sends its messages one after another, and waits for the slowest. No credit is taken for
 * overlap or for parts that fit a cache, and nothing is charged for a congested network.
 *
 * @param bytesPerContribution sent in a step
 */
record ScalingModel(
    int degree,
    double secondsPerElement,
    Traffic traffic,
    double bytesPerContribution,
    Network network) {

  /** Takes the cost of an element and the traffic from a measurement on the given parts. */
  static ScalingModel fit(int degree, Measurement measured, Network network, List<PartSize> parts) {
    double elements = parts.stream().mapToDouble(PartSize::elements).sum();
    double shared = parts.stream().mapToDouble(part -> halo(part, degree)).sum();
    return new ScalingModel(
        degree,
        measured.seconds().compute() * measured.ranks() / elements,
        measured.traffic(),
        measured.traffic().bytes() / Math.max(shared, 1),
        network);
  }

  /**
   * The elements' contributions that a part sends. Along an interface it has about three triangles
   * at a vertex and one at an edge's node; at the ends, where a third part joins, it has two.
   */
  private static double halo(PartSize part, int degree) {
    return part.neighbours().stream()
        .mapToDouble(
            shared -> (degree + 1.0) * (double) shared.faces() + (double) shared.vertices())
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
      double talking = network.seconds(messages, bytesPerContribution * halo(part, degree));
      compute += computing / parts.size();
      exchange += talking / parts.size();
      slowest = Math.max(slowest, computing + talking);
    }
    return new Split(compute, exchange, Math.max(0, slowest - compute - exchange));
  }
}

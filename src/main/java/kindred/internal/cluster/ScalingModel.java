package kindred.internal.cluster;

import java.util.List;
import java.util.Objects;
import kindred.internal.mesh.PartSize;

/**
 * Predicts a step's cost from a real partition. Every rank computes in proportion to its elements,
 * and those on its border count twice. Handing a message over costs what was measured. Any further
 * latency, and the transfer, are hidden as far as the rank computes meanwhile. No credit is taken
 * for parts that fit a cache, and nothing is charged for a congested network.
 *
 * @param bytesPerContribution sent in a step
 * @param handover seconds for each message, during which the rank does nothing else
 * @param idleShare the measured waiting over the computing, which uneven work and noise cause
 */
record ScalingModel(
    int degree,
    double secondsPerElement,
    Traffic traffic,
    double bytesPerContribution,
    Network network,
    double handover,
    double idleShare) {

  /** Takes the cost of an element and the traffic from a measurement on the given parts. */
  static ScalingModel fit(int degree, Measurement measured, Network network, List<PartSize> parts) {
    Network own = Objects.requireNonNull(measured.network());
    Split seconds = measured.seconds();
    double shared = parts.stream().mapToDouble(part -> halo(part, degree)).sum();
    ScalingModel even =
        new ScalingModel(
            degree,
            seconds.compute()
                * measured.ranks()
                / parts.stream().mapToDouble(ScalingModel::work).sum(),
            measured.traffic(),
            measured.traffic().bytes() / Math.max(shared, 1),
            own,
            own.latency(),
            0);
    // What the messages and the parts' sizes do not explain.
    double idle = Math.max(0, seconds.total() - even.predict(parts).total());
    return new ScalingModel(
        degree,
        even.secondsPerElement,
        even.traffic,
        even.bytesPerContribution,
        network,
        Math.min(own.latency(), network.latency()),
        idle / seconds.compute());
  }

  /** About two triangles touch each shared edge. */
  private static double work(PartSize part) {
    return (double) part.elements()
        + 2.0 * (double) part.neighbours().stream().mapToLong(PartSize.Shared::faces).sum();
  }

  /**
   * The elements' contributions that a part sends. Along an interface it has about three triangles
   * at a vertex and one at an edge's node; at the ends, where a third part joins, it has two. Those
   * that open a sum travel as one, which spares a third, or half of that where the parts are not in
   * order.
   */
  private static double halo(PartSize part, int degree) {
    double sent = part.inOrder() ? 2.0 / 3 : 5.0 / 6;
    return part.neighbours().stream()
        .mapToDouble(
            shared ->
                (degree - 1.0) * (double) shared.faces()
                    + sent * (double) (2 * shared.faces() + shared.vertices()))
        .sum();
  }

  Split predict(List<PartSize> parts) {
    int rounds = 32 - Integer.numberOfLeadingZeros(parts.size() - 1);
    double compute = 0;
    double exchange = 0;
    double slowest = 0;
    for (PartSize part : parts) {
      double computing = secondsPerElement * work(part);
      double talking =
          exchanging(part, computing) + traffic.reductions() * rounds * network.latency();
      compute += computing / parts.size();
      exchange += talking / parts.size();
      slowest = Math.max(slowest, (1 + idleShare) * computing + talking);
    }
    return new Split(compute, exchange, Math.max(0, slowest - compute - exchange));
  }

  /** The messages to a part's neighbours travel side by side. */
  private double exchanging(PartSize part, double computing) {
    if (part.neighbours().isEmpty() || traffic.exchanges() == 0) {
      return 0;
    }
    double bytes = bytesPerContribution * halo(part, degree) / traffic.exchanges();
    double underWay = network.seconds(1, bytes) - handover;
    double hidden = Math.min(underWay, traffic.windowShare() * computing);
    return traffic.exchanges() * (handover * part.neighbours().size() + underWay)
        - traffic.overlapped() * hidden;
  }
}

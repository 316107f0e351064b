package kindred.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Exchange;

/**
 * The plan for summing at shared points. Each single contribution, an entry, gets a slot and is
 * sent as it is. Every rank then adds all of a point's entries in the order of their global keys,
 * as one rank would.
 */
final class Sharing {
  static final int UNSHARED = -1;

  /** Where an entry lies: a slot of this rank, or the complement of a place in what it receives. */
  private record Source(long key, int where) {}

  final int[] peers;
  final int[] sendCounts;
  final int[] receiveCounts;
  final int[] slotOfEntry;
  final int slots;

  /** The slots to send, peer after peer. */
  final int[] sent;

  /** For each shared point, its entries in order; see {@link Source}. */
  final int[][] sources;

  private final Communicator communicator;

  /** Collective. */
  Sharing(Space space, Numbering numbering, int[] pointOfEntry, IntToLongFunction keyOfEntry) {
    communicator = space.communicator();
    List<MeshPart.Neighbour> neighbours = space.mesh().neighbours();
    int first = numbering.firstShared();
    List<List<Source>> own = new ArrayList<>();
    for (int point = first; point < numbering.count(); point++) {
      own.add(new ArrayList<>());
    }
    slotOfEntry = new int[pointOfEntry.length];
    int slot = 0;
    for (int entry = 0; entry < pointOfEntry.length; entry++) {
      slotOfEntry[entry] = pointOfEntry[entry] < first ? UNSHARED : slot++;
      if (slotOfEntry[entry] != UNSHARED) {
        own.get(pointOfEntry[entry] - first)
            .add(new Source(keyOfEntry.applyAsLong(entry), slot - 1));
      }
    }
    slots = slot;

    peers = new int[neighbours.size()];
    sendCounts = new int[peers.length];
    List<Source> outgoing = new ArrayList<>();
    List<Integer> positions = new ArrayList<>();
    for (int n = 0; n < peers.length; n++) {
      peers[n] = neighbours.get(n).rank();
      int[] shared = numbering.sharedWith(n);
      for (int k = 0; k < shared.length; k++) {
        for (Source source : own.get(shared[k] - first)) {
          outgoing.add(source);
          positions.add(k);
          sendCounts[n]++;
        }
      }
    }
    receiveCounts = exchangeCounts();
    sent = new int[outgoing.size()];
    Exchange labels = plan(2);
    for (int k = 0; k < sent.length; k++) {
      sent[k] = outgoing.get(k).where();
      labels.outgoing()[2 * k] = positions.get(k);
      labels.outgoing()[2 * k + 1] = (double) outgoing.get(k).key();
    }
    labels.start();
    labels.finish();
    sources = merge(numbering, own, labels.incoming());
  }

  /** An exchange of {@code width} numbers for each entry. */
  Exchange plan(int width) {
    return communicator.plan(peers, scaled(sendCounts, width), scaled(receiveCounts, width));
  }

  private int[] exchangeCounts() {
    int[] counts = new int[peers.length];
    Arrays.fill(counts, 1);
    Exchange exchange = communicator.plan(peers, counts, counts);
    for (int n = 0; n < peers.length; n++) {
      exchange.outgoing()[n] = sendCounts[n];
    }
    exchange.start();
    exchange.finish();
    int[] received = new int[peers.length];
    Arrays.setAll(received, n -> (int) exchange.incoming()[n]);
    return received;
  }

  private int[][] merge(Numbering numbering, List<List<Source>> byPoint, double[] labels) {
    int place = 0;
    for (int n = 0; n < peers.length; n++) {
      for (int k = 0; k < receiveCounts[n]; k++, place++) {
        int point = numbering.sharedWith(n)[(int) labels[2 * place]];
        byPoint
            .get(point - numbering.firstShared())
            .add(new Source((long) labels[2 * place + 1], ~place));
      }
    }
    int[][] ordered = new int[byPoint.size()][];
    for (int k = 0; k < ordered.length; k++) {
      ordered[k] =
          byPoint.get(k).stream()
              .sorted(Comparator.comparingLong(Source::key))
              .mapToInt(Source::where)
              .toArray();
    }
    return ordered;
  }

  private static int[] scaled(int[] counts, int factor) {
    int[] scaled = new int[counts.length];
    Arrays.setAll(scaled, n -> counts[n] * factor);
    return scaled;
  }
}

package kindred.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Exchange;

/**
 * The plan for summing at shared points. Every rank adds all of a point's contributions, or
 * entries, in the order of their global keys, as one rank would. So each entry gets a slot and is
 * sent as it is; only those that come before all other ranks' are added beforehand, in one slot.
 *
 * <p>The slots lie as in the messages: those for each peer, and then those from each.
 */
final class SharedNodePlan {
  static final int UNSHARED = -1;

  /** The entries that one slot holds. */
  private static final class Term {
    final long key;
    final List<Integer> entries = new ArrayList<>();
    int slot = UNSHARED;

    Term(long key) {
      this.key = key;
    }
  }

  final int[] slotOfEntry;
  final int outgoingSlots;
  final int incomingSlots;

  /** For points that have several peers: a slot, another that must be its copy, and so on. */
  final int[] copies;

  /** For each shared point, its slots in the order of the sum. */
  final int[][] sources;

  private final Communicator communicator;
  private final int[] peers;
  private final int[] sendCounts;
  private final int[] receiveCounts;

  /** Collective. */
  SharedNodePlan(
      Space space, Numbering numbering, int[] pointOfEntry, IntToLongFunction keyOfEntry) {
    communicator = space.communicator();
    peers = space.mesh().neighbours().stream().mapToInt(MeshPart.Neighbour::rank).toArray();
    int[] pointCounts = new int[peers.length];
    Arrays.setAll(pointCounts, n -> numbering.sharedWith(n).length);
    List<List<Term>> byPoint = singleEntries(numbering, pointOfEntry, keyOfEntry);
    // The points of each peer in turn, in the order on which both agree.
    List<List<Term>> listed =
        IntStream.range(0, peers.length)
            .flatMap(n -> Arrays.stream(numbering.sharedWith(n)))
            .mapToObj(point -> byPoint.get(point - numbering.firstShared()))
            .toList();
    joinLeadingEntries(listed, pointCounts);

    double[] sizes = listed.stream().mapToDouble(List::size).toArray();
    double[] theirSizes = communicator.exchange(peers, pointCounts, pointCounts, sizes);
    sendCounts = sumsByPeer(sizes, pointCounts);
    receiveCounts = sumsByPeer(theirSizes, pointCounts);
    List<Term> sent = listed.stream().flatMap(List::stream).toList();
    outgoingSlots = sent.size();
    slotOfEntry = new int[pointOfEntry.length];
    copies = assignSlots(sent, slotOfEntry);

    double[] keys = sent.stream().mapToDouble(term -> (double) term.key).toArray();
    double[] theirKeys = communicator.exchange(peers, sendCounts, receiveCounts, keys);
    incomingSlots = theirKeys.length;
    for (int k = 0, next = 0; k < listed.size(); k++) {
      for (int end = next + (int) theirSizes[k]; next < end; next++) {
        Term term = new Term((long) theirKeys[next]);
        term.slot = outgoingSlots + next;
        listed.get(k).add(term);
      }
    }
    sources = byPoint.stream().map(SharedNodePlan::slotsInOrder).toArray(int[][]::new);
  }

  /** An exchange of {@code width} numbers for each slot. Collective. */
  Exchange plan(int width, double[][] layers) {
    return communicator.plan(
        peers, scaled(sendCounts, width), scaled(receiveCounts, width), layers);
  }

  /** Each shared point's entries on this rank, in order. */
  private static List<List<Term>> singleEntries(
      Numbering numbering, int[] pointOfEntry, IntToLongFunction keyOfEntry) {
    List<List<Term>> byPoint = new ArrayList<>();
    for (int point = numbering.firstShared(); point < numbering.count(); point++) {
      byPoint.add(new ArrayList<>());
    }
    for (int entry = 0; entry < pointOfEntry.length; entry++) {
      if (pointOfEntry[entry] >= numbering.firstShared()) {
        Term term = new Term(keyOfEntry.applyAsLong(entry));
        term.entries.add(entry);
        byPoint.get(pointOfEntry[entry] - numbering.firstShared()).add(term);
      }
    }
    byPoint.forEach(terms -> terms.sort(Comparator.comparingLong(term -> term.key)));
    return byPoint;
  }

  private void joinLeadingEntries(List<List<Term>> listed, int[] pointCounts) {
    double[] first = listed.stream().mapToDouble(terms -> (double) terms.getFirst().key).toArray();
    double[] theirs = communicator.exchange(peers, pointCounts, pointCounts, first);
    IdentityHashMap<List<Term>, Long> firstForeign = new IdentityHashMap<>();
    for (int k = 0; k < theirs.length; k++) {
      firstForeign.merge(listed.get(k), (long) theirs[k], Math::min);
    }
    firstForeign.forEach(
        (terms, foreign) -> {
          while (terms.size() > 1 && terms.get(1).key < foreign) {
            terms.getFirst().entries.addAll(terms.remove(1).entries);
          }
        });
  }

  /** A term's slot is its first place in a message. Returns the {@link #copies}. */
  private static int[] assignSlots(List<Term> sent, int[] slotOfEntry) {
    Arrays.fill(slotOfEntry, UNSHARED);
    IntStream.Builder copies = IntStream.builder();
    for (int slot = 0; slot < sent.size(); slot++) {
      Term term = sent.get(slot);
      if (term.slot == UNSHARED) {
        term.slot = slot;
        term.entries.forEach(entry -> slotOfEntry[entry] = term.slot);
      } else {
        copies.add(term.slot).add(slot);
      }
    }
    return copies.build().toArray();
  }

  private static int[] sumsByPeer(double[] ofPoints, int[] pointCounts) {
    int[] sums = new int[pointCounts.length];
    for (int n = 0, from = 0; n < sums.length; from += pointCounts[n++]) {
      sums[n] = (int) Arrays.stream(ofPoints, from, from + pointCounts[n]).sum();
    }
    return sums;
  }

  private static int[] slotsInOrder(List<Term> terms) {
    return terms.stream()
        .sorted(Comparator.comparingLong(term -> term.key))
        .mapToInt(term -> term.slot)
        .toArray();
  }

  private static int[] scaled(int[] counts, int factor) {
    return Arrays.stream(counts).map(count -> count * factor).toArray();
  }
}

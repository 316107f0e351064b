package kindred.internal.mesh;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.SparseExchange;

/** A {@link SparseExchange} of whole numbers, which must be below 2^53. */
final class Mail {
  private final SortedMap<Integer, LongList> outgoing = new TreeMap<>();

  LongList to(int rank) {
    return outgoing.computeIfAbsent(rank, _ -> new LongList());
  }

  /** Collective. Returns the messages for this rank, by sender. */
  SortedMap<Integer, LongList> deliver(Communicator communicator) {
    SortedMap<Integer, double[]> messages = new TreeMap<>();
    outgoing.forEach(
        (rank, list) ->
            messages.put(rank, Arrays.stream(list.toArray()).asDoubleStream().toArray()));
    SortedMap<Integer, LongList> received = new TreeMap<>();
    SparseExchange.deliver(communicator, messages)
        .forEach(
            (sender, words) -> {
              LongList list = new LongList();
              for (double word : words) {
                list.add((long) word);
              }
              received.put(sender, list);
            });
    return received;
  }
}

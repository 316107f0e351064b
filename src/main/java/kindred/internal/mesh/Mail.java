package kindred.internal.mesh;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.parallel.Communicator;

/** One round of messages to ranks that do not know whom to expect. Words are below 2^53. */
final class Mail {
  private final SortedMap<Integer, LongList> outgoing = new TreeMap<>();

  LongList to(int rank) {
    return outgoing.computeIfAbsent(rank, _ -> new LongList());
  }

  /** Collective. Returns the messages for this rank, by sender. */
  SortedMap<Integer, LongList> deliver(Communicator communicator) {
    SortedMap<Integer, Integer> expected = announce(communicator);
    SortedSet<Integer> others = new TreeSet<>(outgoing.keySet());
    others.addAll(expected.keySet());
    others.remove(communicator.rank());
    int[] peers = others.stream().mapToInt(Integer::intValue).toArray();
    int[] sendCounts = others.stream().mapToInt(peer -> to(peer).size()).toArray();
    int[] receiveCounts = others.stream().mapToInt(p -> expected.getOrDefault(p, 0)).toArray();
    double[] words =
        others.stream()
            .flatMapToLong(peer -> Arrays.stream(to(peer).toArray()))
            .asDoubleStream()
            .toArray();
    double[] incoming = communicator.exchange(peers, sendCounts, receiveCounts, words);
    SortedMap<Integer, LongList> received = new TreeMap<>();
    received.put(communicator.rank(), to(communicator.rank()));
    int at = 0;
    for (int i = 0; i < peers.length; i++) {
      LongList message = new LongList();
      while (message.size() < receiveCounts[i]) {
        message.add((long) incoming[at++]);
      }
      received.put(peers[i], message);
    }
    return received;
  }

  /** Returns how many words each sender has for this rank. */
  private SortedMap<Integer, Integer> announce(Communicator communicator) {
    ByteBuffer sizes = ByteBuffer.allocate(2 * Integer.BYTES * outgoing.size());
    outgoing.forEach((rank, message) -> sizes.putInt(rank).putInt(message.size()));
    byte[][] all = communicator.allGather(sizes.array());
    SortedMap<Integer, Integer> expected = new TreeMap<>();
    for (int sender = 0; sender < all.length; sender++) {
      for (ByteBuffer theirs = ByteBuffer.wrap(all[sender]); theirs.hasRemaining(); ) {
        int receiver = theirs.getInt();
        int size = theirs.getInt();
        if (receiver == communicator.rank()) {
          expected.put(sender, size);
        }
      }
    }
    return expected;
  }
}

package kindred.internal.parallel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** One round of messages to ranks that do not know whom to expect. */
public final class SparseExchange {
  private static final double[] NOTHING = {};

  private SparseExchange() {}

  /** Takes messages by receiver, and returns those for this rank by sender. Collective. */
  public static SortedMap<Integer, double[]> deliver(
      Communicator ranks, SortedMap<Integer, double[]> outgoing) {
    SortedMap<Integer, Integer> expected = announce(ranks, outgoing);
    SortedSet<Integer> others = new TreeSet<>(outgoing.keySet());
    others.addAll(expected.keySet());
    others.remove(ranks.rank());
    int[] peers = new int[others.size()];
    int[] sendCounts = new int[peers.length];
    int[] receiveCounts = new int[peers.length];
    for (int i = 0; i < peers.length; i++) {
      peers[i] = others.removeFirst();
      sendCounts[i] = outgoing.getOrDefault(peers[i], NOTHING).length;
      receiveCounts[i] = expected.getOrDefault(peers[i], 0);
    }
    double[] words = new double[Arrays.stream(sendCounts).sum()];
    for (Message send : Message.outgoing(peers, sendCounts)) {
      double[] message = outgoing.getOrDefault(send.peer(), NOTHING);
      System.arraycopy(message, 0, words, send.offset(), send.count());
    }
    double[] incoming = ranks.exchange(peers, sendCounts, receiveCounts, words);
    SortedMap<Integer, double[]> received = new TreeMap<>();
    received.put(ranks.rank(), outgoing.getOrDefault(ranks.rank(), NOTHING));
    for (int i = 0, at = 0; i < peers.length; at += receiveCounts[i++]) {
      received.put(peers[i], Arrays.copyOfRange(incoming, at, at + receiveCounts[i]));
    }
    return received;
  }

  /** Returns how many words each sender has for this rank. */
  private static SortedMap<Integer, Integer> announce(
      Communicator ranks, SortedMap<Integer, double[]> outgoing) {
    ByteBuffer sizes = ByteBuffer.allocate(2 * Integer.BYTES * outgoing.size());
    outgoing.forEach((rank, message) -> sizes.putInt(rank).putInt(message.length));
    byte[][] all = ranks.allGather(sizes.array());
    SortedMap<Integer, Integer> expected = new TreeMap<>();
    for (int sender = 0; sender < all.length; sender++) {
      for (ByteBuffer theirs = ByteBuffer.wrap(all[sender]); theirs.hasRemaining(); ) {
        int receiver = theirs.getInt();
        int size = theirs.getInt();
        if (receiver == ranks.rank()) {
          expected.put(sender, size);
        }
      }
    }
    return expected;
  }
}

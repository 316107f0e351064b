package kindred.internal.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stretch of an exchange's layers that goes to one peer or comes from it, in doubles. */
record Message(int peer, int offset, int count) {
  static List<Message> outgoing(int[] peers, int[] sendCounts) {
    return layOut(peers, sendCounts, 0);
  }

  static List<Message> incoming(int[] peers, int[] sendCounts, int[] receiveCounts) {
    return layOut(peers, receiveCounts, Arrays.stream(sendCounts).sum());
  }

  /** One after another, leaving out the empty ones. */
  private static List<Message> layOut(int[] peers, int[] counts, int start) {
    List<Message> messages = new ArrayList<>();
    int offset = start;
    for (int i = 0; i < peers.length; i++) {
      if (counts[i] > 0) {
        messages.add(new Message(peers[i], offset, counts[i]));
      }
      offset += counts[i];
    }
    return messages;
  }
}

package kindred.internal.parallel;

import java.util.ArrayList;
import java.util.List;

/** The stretch of an exchange's buffer that goes to one peer or comes from it, in doubles. */
record Message(int peer, int offset, int count) {
  /** Lays the messages out one after another, leaving out the empty ones. */
  static List<Message> of(int[] peers, int[] counts) {
    List<Message> messages = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < peers.length; i++) {
      if (counts[i] > 0) {
        messages.add(new Message(peers[i], offset, counts[i]));
      }
      offset += counts[i];
    }
    return messages;
  }

  static double[] buffer(List<Message> messages) {
    return new double[messages.stream().mapToInt(Message::count).sum()];
  }
}

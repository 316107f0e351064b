package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.parallel.Exchange;

/**
 * Holds the single contributions to shared points, this rank's and those that it receives, and
 * combines them in the order that {@link Sharing} plans.
 */
final class Mailroom {
  /** This rank's slots, one spare slot, and then what other ranks have sent. */
  final double[] slots;

  private final int stride;
  private final int firstSharedAt;
  private final int incomingAt;
  private final int[] sent;

  /** The places in {@link #slots} of each shared point's entries, and where each point's end. */
  private final int[] sources;

  private final int[] ends;
  private final Exchange exchange;

  Mailroom(Sharing sharing, Lanes lanes, int firstShared) {
    stride = lanes.stride();
    firstSharedAt = lanes.at(firstShared);
    incomingAt = lanes.at(sharing.slots + 1);
    exchange = sharing.plan(stride);
    slots = new double[incomingAt + exchange.incoming().length];
    sent = Arrays.stream(sharing.sent).map(lanes::at).toArray();
    sources =
        Arrays.stream(sharing.sources)
            .flatMapToInt(Arrays::stream)
            .map(source -> source < 0 ? incomingAt + ~source * stride : lanes.at(source))
            .toArray();
    ends = new int[sharing.sources.length];
    Arrays.setAll(ends, k -> (k == 0 ? 0 : ends[k - 1]) + sharing.sources[k].length);
  }

  /** Collective. */
  void send() {
    double[] outgoing = exchange.outgoing();
    for (int lane = 0; lane < stride; lane += Lanes.GROUP) {
      for (int k = 0; k < sent.length; k++) {
        int from = sent[k] + lane;
        int to = k * stride + lane;
        outgoing[to] = slots[from];
        outgoing[to + 1] = slots[from + 1];
        outgoing[to + 2] = slots[from + 2];
        outgoing[to + 3] = slots[from + 3];
      }
    }
    exchange.start();
  }

  /** Writes the sums at the shared points, and empties the slots. Collective. */
  void receiveSums(double[] out) {
    receive();
    for (int lane = 0; lane < stride; lane += Lanes.GROUP) {
      for (int point = 0, next = 0; point < ends.length; point++) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (; next < ends[point]; next++) {
          int from = sources[next] + lane;
          a += slots[from];
          b += slots[from + 1];
          c += slots[from + 2];
          d += slots[from + 3];
        }
        int to = firstSharedAt + point * stride + lane;
        out[to] = a;
        out[to + 1] = b;
        out[to + 2] = c;
        out[to + 3] = d;
      }
    }
    Arrays.fill(slots, 0, incomingAt, 0);
  }

  /** Gives each shared point the largest of its values on all ranks. Collective. */
  void shareLargest(double[] field) {
    for (int point = 0, next = 0; point < ends.length; point++) {
      for (; next < ends[point]; next++) {
        System.arraycopy(field, firstSharedAt + point * stride, slots, sources[next], stride);
      }
    }
    send();
    receive();
    for (int point = 0, next = 0; point < ends.length; point++) {
      int at = firstSharedAt + point * stride;
      for (; next < ends[point]; next++) {
        for (int c = 0; sources[next] >= incomingAt && c < stride; c++) {
          field[at + c] = Math.max(field[at + c], slots[sources[next] + c]);
        }
      }
    }
    Arrays.fill(slots, 0, incomingAt, 0);
  }

  private void receive() {
    exchange.finish();
    System.arraycopy(exchange.incoming(), 0, slots, incomingAt, slots.length - incomingAt);
  }
}

package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.parallel.Exchange;

/**
 * Holds the single contributions to shared points, this rank's and those that it receives, and
 * combines them in the order that {@link SharedNodePlan} plans.
 */
final class SharedNodeExchange {
  /** The sums that can share one exchange. */
  static final int LAYERS = 2;

  /** For each layer: this rank's slots, what other ranks have sent, and some spare slots. */
  private final double[][] slots;

  private final Lanes lanes;
  private final int stride;
  private final int firstSharedAt;
  private final int incomingAt;
  private final int spareAt;
  private final int[] copies;

  /** The places in {@link #slots} of each shared point's entries, and where each point's end. */
  private final int[] sources;

  private final int[] ends;
  private final Exchange exchange;

  /** Collective. */
  SharedNodeExchange(SharedNodePlan sharing, Lanes lanes, Numbering numbering) {
    this.lanes = lanes;
    stride = lanes.stride();
    firstSharedAt = lanes.at(numbering.firstShared());
    incomingAt = sharing.outgoingSlots * stride;
    spareAt = incomingAt + sharing.incomingSlots * stride;
    slots = new double[LAYERS][spareAt + numbering.width() * stride];
    exchange = sharing.plan(stride, slots);
    copies = Arrays.stream(sharing.copies).map(slot -> slot * stride).toArray();
    sources =
        Arrays.stream(sharing.sources)
            .flatMapToInt(Arrays::stream)
            .map(slot -> slot * stride)
            .toArray();
    ends = new int[sharing.sources.length];
    Arrays.setAll(ends, k -> (k == 0 ? 0 : ends[k - 1]) + sharing.sources[k].length);
  }

  double[] slots(int layer) {
    return slots[layer];
  }

  /**
   * Where an element's point i has its slot. Unshared points have a spare one each, so that their
   * additions need not wait for each other.
   */
  int offset(int slot, int i) {
    return slot == SharedNodePlan.UNSHARED ? spareAt + i * stride : slot * stride;
  }

  /** Collective. */
  void send(int layers) {
    for (int layer = 0; layer < layers; layer++) {
      for (int k = 0; k < copies.length; k += 2) {
        lanes.copy(slots[layer], copies[k], slots[layer], copies[k + 1]);
      }
    }
    exchange.start(layers);
  }

  void advance() {
    exchange.advance();
  }

  /** Collective. */
  void receive() {
    exchange.finish();
  }

  /** Writes the sums at the shared points, so many points further on, and empties the slots. */
  void writeSums(int layer, double[] out, int shift) {
    double[] entries = slots[layer];
    for (int lane = 0; lane < stride; lane += Lanes.GROUP) {
      for (int point = 0, next = 0; point < ends.length; point++) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (; next < ends[point]; next++) {
          int from = sources[next] + lane;
          a += entries[from];
          b += entries[from + 1];
          c += entries[from + 2];
          d += entries[from + 3];
        }
        int to = firstSharedAt + (point + shift) * stride + lane;
        out[to] = a;
        out[to + 1] = b;
        out[to + 2] = c;
        out[to + 3] = d;
      }
    }
    Arrays.fill(entries, 0, incomingAt, 0);
  }

  /** Puts a field's values at the shared points into a layer, for {@link #takeLargest}. */
  void offer(int layer, double[] field) {
    for (int point = 0, next = 0; point < ends.length; point++) {
      for (; next < ends[point]; next++) {
        lanes.copy(field, firstSharedAt + point * stride, slots[layer], sources[next]);
      }
    }
  }

  /** Gives each shared point the largest of its values on all ranks, and empties the slots. */
  void takeLargest(int layer, double[] field) {
    double[] entries = slots[layer];
    for (int point = 0, next = 0; point < ends.length; point++) {
      int at = firstSharedAt + point * stride;
      for (; next < ends[point]; next++) {
        for (int c = 0; sources[next] >= incomingAt && c < stride; c++) {
          field[at + c] = Math.max(field[at + c], entries[sources[next] + c]);
        }
      }
    }
    Arrays.fill(entries, 0, incomingAt, 0);
  }
}

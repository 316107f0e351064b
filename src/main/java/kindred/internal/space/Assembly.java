package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.parallel.Exchange;

/**
 * Sums contributions at points, with the same bits on any partition. The caller starts from a field
 * of zeros, and adds boundary nodes first, then elements, each in ascending order.
 */
public final class Assembly {
  private final Numbering numbering;
  private final Lanes lanes;
  private final int stride;
  private final int[] offsets;
  private final int[] boundaryPoints;
  private final int[] allElements;
  private final int[] borderElements;
  private final int[] borderTargets;
  private final Sharing sharing;
  private final Exchange exchange;
  private final double[] slots;

  /** Collective. Only the nodes of the space take contributions from boundary faces. */
  Assembly(Space space, Numbering numbering, Lanes lanes) {
    this.numbering = numbering;
    this.lanes = lanes;
    stride = lanes.stride();
    int width = numbering.width();
    allElements = new int[space.mesh().elementCount()];
    Arrays.setAll(allElements, e -> e);
    offsets = new int[allElements.length * width];
    Arrays.setAll(offsets, entry -> lanes.at(numbering.point(entry / width, entry % width)));
    BoundaryNodes boundary = space.boundary();
    boundaryPoints = new int[numbering.equals(space.nodes()) ? boundary.count() : 0];
    Arrays.setAll(boundaryPoints, boundary::node);

    int[] points = new int[offsets.length + boundaryPoints.length];
    Arrays.setAll(
        points,
        entry ->
            entry < offsets.length
                ? numbering.point(entry / width, entry % width)
                : boundaryPoints[entry - offsets.length]);
    long[] ids = space.mesh().elementIds();
    sharing =
        new Sharing(
            space,
            numbering,
            points,
            entry ->
                entry < offsets.length
                    ? ids[entry / width] * width + entry % width
                    : boundary.negativeKey(entry - offsets.length));
    exchange = sharing.plan(stride);
    slots = lanes.allocate(sharing.slots + 1);
    borderElements = Arrays.stream(allElements).filter(this::touchesSharedPoint).toArray();
    borderTargets = new int[borderElements.length * width];
    for (int k = 0; k < borderTargets.length; k++) {
      int slot = sharing.slotOfEntry[borderElements[k / width] * width + k % width];
      borderTargets[k] = lanes.at(slot == Sharing.UNSHARED ? sharing.slots : slot);
    }
  }

  public double[] newField() {
    return lanes.allocate(numbering.count());
  }

  /** For each element and point, the index of its first component in a field. */
  public int[] offsets() {
    return offsets;
  }

  /** Runs a pass that scatters over all elements, with no exchange. */
  public void overElements(Pass pass, double[] out) {
    aim(pass, allElements, offsets, out).run(0, allElements.length);
  }

  /**
   * Adds what a pass scatters and finishes the sum. Collective. Elements on the border of the part
   * go first, and their messages travel while all elements are worked through.
   */
  public void sumElements(Pass pass, double[] out) {
    aim(pass, borderElements, borderTargets, slots).run(0, borderElements.length);
    send();
    overElements(pass, out);
    receiveSums(out);
  }

  /** Adds an element's contribution to its point i. */
  public void add(int element, int i, double[] values, int at, double[] out) {
    int entry = element * numbering.width() + i;
    addEntry(entry, offsets[entry], values, at, out);
  }

  /** Adds the contribution of one of the {@link BoundaryNodes}. */
  public void addOnBoundary(int b, double[] values, int at, double[] out) {
    addEntry(offsets.length + b, lanes.at(boundaryPoints[b]), values, at, out);
  }

  /** Finishes a sum of single contributions. Collective. */
  public void finish(double[] out) {
    send();
    receiveSums(out);
  }

  /** Gives each shared point the largest of its values on all ranks. Collective. */
  public void shareLargest(double[] field) {
    for (int k = 0; k < sharing.sources.length; k++) {
      for (int source : sharing.sources[k]) {
        if (source >= 0) {
          System.arraycopy(field, sharedAt(k), slots, lanes.at(source), stride);
        }
      }
    }
    send();
    exchange.finish();
    double[] incoming = exchange.incoming();
    for (int k = 0; k < sharing.sources.length; k++) {
      int at = sharedAt(k);
      for (int source : sharing.sources[k]) {
        for (int c = 0; source < 0 && c < stride; c++) {
          field[at + c] = Math.max(field[at + c], incoming[~source * stride + c]);
        }
      }
    }
    Arrays.fill(slots, 0);
  }

  private void addEntry(int entry, int offset, double[] values, int at, double[] out) {
    boolean shared = offset >= sharedAt(0);
    double[] target = shared ? slots : out;
    int first = shared ? lanes.at(sharing.slotOfEntry[entry]) : offset;
    for (int c = 0; c < lanes.components(); c++) {
      target[first + c] += values[at + c];
    }
  }

  private void send() {
    double[] outgoing = exchange.outgoing();
    for (int k = 0; k < sharing.sent.length; k++) {
      System.arraycopy(slots, lanes.at(sharing.sent[k]), outgoing, k * stride, stride);
    }
    exchange.start();
  }

  private void receiveSums(double[] out) {
    exchange.finish();
    double[] incoming = exchange.incoming();
    for (int k = 0; k < sharing.sources.length; k++) {
      for (int c = 0; c < stride; c++) {
        double sum = 0;
        for (int source : sharing.sources[k]) {
          sum += source < 0 ? incoming[~source * stride + c] : slots[lanes.at(source) + c];
        }
        out[sharedAt(k) + c] = sum;
      }
    }
    Arrays.fill(slots, 0);
  }

  private int sharedAt(int k) {
    return Lanes.ORIGIN + (numbering.firstShared() + k) * stride;
  }

  private boolean touchesSharedPoint(int element) {
    for (int i = 0; i < numbering.width(); i++) {
      if (numbering.point(element, i) >= numbering.firstShared()) {
        return true;
      }
    }
    return false;
  }

  private static Pass aim(Pass pass, int[] elements, int[] targets, double[] out) {
    return pass.with(Program.ITEMS, elements).with(Program.TARGETS, targets).with(Program.OUT, out);
  }
}

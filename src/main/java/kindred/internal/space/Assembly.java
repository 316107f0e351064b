package kindred.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import org.jspecify.annotations.Nullable;

/**
 * Sums contributions at points, with the same bits on any partition. Each sum starts from zero, and
 * takes boundary nodes first, then elements, each in ascending order.
 */
public final class Assembly {
  private final Numbering numbering;
  private final Lanes lanes;
  private final int[] offsets;
  private final int[] boundaryPoints;
  private final int elements;
  private final int[] borderElements;

  /** Where entries at shared points go among the slots; all others go to spare ones. */
  private final int[] slotOffsets;

  private final int firstSharedAt;
  private final Mailroom mail;
  private final Sum[] sums = new Sum[Mailroom.LAYERS];
  private int @Nullable [] nearOffsets;

  /** Collective. Only the nodes of the space take contributions from boundary faces. */
  Assembly(Space space, Numbering numbering, Lanes lanes) {
    this.numbering = numbering;
    this.lanes = lanes;
    int width = numbering.width();
    elements = space.mesh().elementCount();
    offsets = new int[elements * width];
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
    Sharing sharing =
        new Sharing(
            space,
            numbering,
            points,
            entry ->
                entry < offsets.length
                    ? ids[entry / width] * width + entry % width
                    : boundary.negativeKey(entry - offsets.length));
    mail = new Mailroom(sharing, lanes, numbering);
    firstSharedAt = lanes.at(numbering.firstShared());
    borderElements = IntStream.range(0, elements).filter(this::touchesSharedPoint).toArray();
    slotOffsets = new int[borderElements.length > 0 ? points.length : 0];
    Arrays.setAll(slotOffsets, entry -> mail.offset(sharing.slotOfEntry[entry], entry % width));
  }

  public double[] newField() {
    return lanes.allocate(numbering.count());
  }

  public double[] newNearField() {
    return lanes.allocateAligned(numbering.count() + numbering.seams().shift());
  }

  /** For each element and point, the index of its first component in a field. */
  public int[] offsets() {
    return offsets;
  }

  /** Runs a pass that scatters over all elements, with no exchange. */
  public void overElements(Pass pass, double[] out) {
    aim(pass, offsets, out).run(0, elements);
  }

  public void overBlocks(Block.Work work) {
    for (Block block : numbering.blocks()) {
      work.run(block);
    }
    work.run(numbering.seams());
  }

  /** As {@link #offsets}, for near fields. */
  public int[] nearOffsets() {
    if (nearOffsets == null) {
      nearOffsets = offsets.clone();
      int width = numbering.width();
      for (Block block : numbering.blocks()) {
        for (int entry = block.firstElement() * width;
            entry < block.endElement() * width;
            entry++) {
          nearOffsets[entry] +=
              (offsets[entry] < lanes.at(block.to()) ? block : numbering.seams()).shift()
                  * lanes.stride();
        }
      }
    }
    return nearOffsets;
  }

  /** Collective. */
  public void run(Sum sum) {
    run(Block.Work.NONE, sum);
  }

  /** Collective. The first work comes before the sum's own. */
  public void run(Block.Work first, Sum sum) {
    sums[0] = sum;
    run(first, 1);
  }

  /**
   * Takes two sums in one walk through the memory, and one exchange. Only the work after the second
   * may use the results of the first. Collective.
   */
  public void run(Block.Work first, Sum sum, Sum second) {
    sums[0] = sum;
    sums[1] = second;
    run(first, 2);
  }

  /** Sends what a pass scatters from the selected elements to shared points. Collective. */
  public void sendSelected(Pass pass, Selection selection) {
    aim(pass, slotOffsets, mail.slots(0));
    for (int e : borderElements) {
      if (selection.contains(e)) {
        pass.run(e, e + 1);
      }
    }
    mail.send(1);
  }

  /** After {@link #sendSelected}, adds what the pass scatters and finishes the sum. Collective. */
  public void finishSelected(Pass pass, Selection selection, double[] out) {
    selection.run(pass, offsets, out);
    receiveSums(out);
  }

  /** Adds a multiple of a state as an element's contribution to its point i. */
  public void add(int element, int i, double factor, double[] values, int at, double[] out) {
    int entry = element * numbering.width() + i;
    addEntry(entry, offsets[entry], factor, values, at, out);
  }

  /** Adds a number to one component only. */
  public void addNumber(int element, int i, int component, double value, double[] out) {
    int entry = element * numbering.width() + i;
    if (offsets[entry] < firstSharedAt) {
      out[offsets[entry] + component] += value;
    } else {
      mail.slots(0)[slotOffsets[entry] + component] += value;
    }
  }

  /** Adds the contribution of one of the {@link BoundaryNodes}. */
  public void addOnBoundary(int b, double factor, double[] values, int at, double[] out) {
    addEntry(offsets.length + b, lanes.at(boundaryPoints[b]), factor, values, at, out);
  }

  /** Finishes a sum of single contributions. Collective. */
  public void finish(double[] out) {
    mail.send(1);
    receiveSums(out);
  }

  /** Gives each shared point the largest of its values on all ranks. Collective. */
  public void shareLargest(double[] field) {
    mail.shareLargest(field);
  }

  /** Elements on the border of the part go first, and their messages travel during the blocks. */
  private void run(Block.Work first, int count) {
    Block seams = numbering.seams();
    first.run(seams);
    for (int k = 0; k < count; k++) {
      prepare(sums[k], seams);
      aim(sums[k].pass, slotOffsets, mail.slots(k));
      sums[k].over(borderElements).run();
      aim(sums[k].pass, sums[k].near ? nearOffsets() : offsets, sums[k].out);
    }
    mail.send(count);
    for (Block block : numbering.blocks()) {
      mail.advance();
      first.run(block);
      for (int k = 0; k < count; k++) {
        prepare(sums[k], block);
        sums[k].pass.run(block.firstElement(), block.endElement());
        sums[k].after.run(block);
      }
    }
    mail.receive();
    for (int k = 0; k < count; k++) {
      mail.writeSums(k, sums[k].out, sums[k].near ? seams.shift() : 0);
      sums[k].after.run(seams);
    }
  }

  private void prepare(Sum sum, Block block) {
    if (!sum.near) {
      Arrays.fill(sum.out, lanes.at(block.from()), lanes.at(block.to()), 0);
    }
    sum.before.run(block);
  }

  private void receiveSums(double[] out) {
    mail.receive();
    mail.writeSums(0, out, 0);
  }

  private void addEntry(
      int entry, int offset, double factor, double[] values, int at, double[] out) {
    boolean shared = offset >= firstSharedAt;
    lanes.addScaled(
        factor, values, at, shared ? mail.slots(0) : out, shared ? slotOffsets[entry] : offset);
  }

  private boolean touchesSharedPoint(int element) {
    for (int i = 0; i < numbering.width(); i++) {
      if (numbering.point(element, i) >= numbering.firstShared()) {
        return true;
      }
    }
    return false;
  }

  private static Pass aim(Pass pass, int[] targets, double[] out) {
    return pass.with(Program.TARGETS, targets).with(Program.OUT, out);
  }
}

package kindred.internal.space;

import java.util.Arrays;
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
  private final int[] allElements;
  private final int[] borderElements;

  /** Where entries at shared points go among the slots; all others go to one spare slot. */
  private final int[] slotOffsets;

  private final int firstSharedAt;
  private final Mailroom mail;
  private int @Nullable [] nearOffsets;

  /** Collective. Only the nodes of the space take contributions from boundary faces. */
  Assembly(Space space, Numbering numbering, Lanes lanes) {
    this.numbering = numbering;
    this.lanes = lanes;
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
    Sharing sharing =
        new Sharing(
            space,
            numbering,
            points,
            entry ->
                entry < offsets.length
                    ? ids[entry / width] * width + entry % width
                    : boundary.negativeKey(entry - offsets.length));
    mail = new Mailroom(sharing, lanes, numbering.firstShared());
    firstSharedAt = lanes.at(numbering.firstShared());
    borderElements = Arrays.stream(allElements).filter(this::touchesSharedPoint).toArray();
    slotOffsets = new int[borderElements.length > 0 ? points.length : 0];
    for (int entry = 0; entry < slotOffsets.length; entry++) {
      int slot = sharing.slotOfEntry[entry];
      slotOffsets[entry] = lanes.at(slot == Sharing.UNSHARED ? sharing.slots : slot);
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
              offsets[entry] < lanes.at(block.to()) ? block.shift() * lanes.stride() : 0;
        }
      }
    }
    return nearOffsets;
  }

  /**
   * Writes the sum of what a pass scatters. Collective.
   *
   * @param before prepares a block's points; among the seams it may add boundary nodes to the sum
   * @param after takes a block's finished sums
   */
  public void sum(Block.Work before, Pass pass, double[] out, Block.Work after) {
    sum(before, pass, out, false, after);
  }

  /** As {@link #sum(Block.Work, Pass, double[], Block.Work)}, into a near field. */
  public void sumNear(Pass pass, double[] out, Block.Work after) {
    sum(Block.Work.NONE, pass, out, true, after);
  }

  /** Sends what a pass scatters from the selected elements to shared points. Collective. */
  public void sendSelected(Pass pass, Selection selection) {
    aim(pass, borderElements, slotOffsets, mail.slots);
    for (int k = 0; k < borderElements.length; k++) {
      if (selection.contains(borderElements[k])) {
        pass.run(k, k + 1);
      }
    }
    mail.send();
  }

  /** After {@link #sendSelected}, adds what the pass scatters and finishes the sum. Collective. */
  public void finishSelected(Pass pass, Selection selection, double[] out) {
    aim(pass, selection.elements, offsets, out).run(0, selection.elementCount());
    mail.receiveSums(out);
  }

  /** Adds an element's contribution to its point i. */
  public void add(int element, int i, double[] values, int at, double[] out) {
    int entry = element * numbering.width() + i;
    addEntry(entry, offsets[entry], values, at, out);
  }

  /** Adds a number to one component only. */
  public void addNumber(int element, int i, int component, double value, double[] out) {
    int entry = element * numbering.width() + i;
    if (offsets[entry] < firstSharedAt) {
      out[offsets[entry] + component] += value;
    } else {
      mail.slots[slotOffsets[entry] + component] += value;
    }
  }

  /** Adds the contribution of one of the {@link BoundaryNodes}. */
  public void addOnBoundary(int b, double[] values, int at, double[] out) {
    addEntry(offsets.length + b, lanes.at(boundaryPoints[b]), values, at, out);
  }

  /** Finishes a sum of single contributions. Collective. */
  public void finish(double[] out) {
    mail.send();
    mail.receiveSums(out);
  }

  /** Gives each shared point the largest of its values on all ranks. Collective. */
  public void shareLargest(double[] field) {
    mail.shareLargest(field);
  }

  /** Elements on the border of the part go first, and their messages travel during the blocks. */
  private void sum(Block.Work before, Pass pass, double[] out, boolean near, Block.Work after) {
    Block seams = numbering.seams();
    Arrays.fill(out, lanes.at(seams.from()), lanes.at(seams.to()), 0);
    before.run(seams);
    aim(pass, borderElements, slotOffsets, mail.slots).run(0, borderElements.length);
    mail.send();
    aim(pass, allElements, near ? nearOffsets() : offsets, out);
    for (Block block : numbering.blocks()) {
      int shift = near ? block.shift() : 0;
      Arrays.fill(out, lanes.at(block.from() + shift), lanes.at(block.to() + shift), 0);
      before.run(block);
      pass.run(block.firstElement(), block.endElement());
      after.run(block);
    }
    mail.receiveSums(out);
    after.run(seams);
  }

  private void addEntry(int entry, int offset, double[] values, int at, double[] out) {
    boolean shared = offset >= firstSharedAt;
    double[] target = shared ? mail.slots : out;
    int first = shared ? slotOffsets[entry] : offset;
    for (int c = 0; c < lanes.components(); c++) {
      target[first + c] += values[at + c];
    }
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

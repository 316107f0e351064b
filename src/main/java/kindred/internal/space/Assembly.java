package kindred.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.PackedPass;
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
  private final ElementRanges borderRuns;

  /** Where entries at shared points go among the slots; all others go to spare ones. */
  private final int[] slotOffsets;

  private final int firstSharedAt;
  private final SharedNodeExchange exchange;
  private final Workspace workspace = new Workspace(this::newField);
  private final Walk walk = new Walk();

  /** The passes that have run on the border, each with its packed copy. */
  private final IdentityHashMap<Pass, PackedPass> packed = new IdentityHashMap<>();

  /** The passes of the present walk; each has the layer of the exchange that its place gives. */
  private final List<Pass> underWay = new ArrayList<>(SharedNodeExchange.LAYERS);

  private int @Nullable [] nearOffsets;

  /** Collective. Only the nodes of the space take contributions from boundary faces. */
  Assembly(Space space, Numbering numbering, Lanes lanes) {
    this.numbering = numbering;
    this.lanes = lanes;
    int width = numbering.width();
    elements = space.mesh().elementCount();
    offsets = new int[elements * width];
    int[] table = numbering.table();

    for (int entry = 0; entry < offsets.length; entry++) {
      offsets[entry] = lanes.at(table[entry]);
    }
    BoundaryNodes boundary = space.boundary();
    boundaryPoints = new int[numbering.equals(space.nodes()) ? boundary.count() : 0];
    Arrays.setAll(boundaryPoints, boundary::node);

    int[] points = Arrays.copyOf(table, offsets.length + boundaryPoints.length);
    System.arraycopy(boundaryPoints, 0, points, offsets.length, boundaryPoints.length);
    long[] ids = space.mesh().elementIds();
    SharedNodePlan sharing =
        new SharedNodePlan(
            space,
            numbering,
            points,
            entry ->
                entry < offsets.length
                    ? ids[entry / width] * width + entry % width
                    : boundary.negativeKey(entry - offsets.length));
    exchange = new SharedNodeExchange(sharing, lanes, numbering);
    firstSharedAt = lanes.at(numbering.firstShared());
    borderElements = IntStream.range(0, elements).filter(this::touchesSharedPoint).toArray();
    borderRuns = new ElementRanges(borderElements.length);
    slotOffsets = new int[borderElements.length > 0 ? points.length : 0];
    Arrays.setAll(slotOffsets, entry -> exchange.offset(sharing.slotOfEntry[entry], entry % width));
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

  /** Work arrays in the layout of this assembly's fields. */
  public Workspace workspace() {
    return workspace;
  }

  public void clear(double[] field, NodeRange points) {
    Arrays.fill(field, lanes.at(points.from()), lanes.at(points.to()), 0);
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
              (offsets[entry] < lanes.at(block.begun().to()) ? block.begun() : numbering.seams())
                      .shift()
                  * lanes.stride();
        }
      }
    }
    return nearOffsets;
  }

  /**
   * The blocks in their order, for a loop that gives each to {@link #add} or {@link #addNear}. Up
   * to two sums can share a walk, and then share its one exchange. Collective.
   */
  public Iterable<Block> walk() {
    underWay.clear();
    walk.next = 0;
    return walk;
  }

  /**
   * Adds what a pass scatters from a block's elements, to a field that is clear where it begins.
   */
  public void add(Block block, Pass pass, double[] out) {
    add(block, pass, offsets, out, 0);
  }

  /** As {@link #add}, to a near field of zeros. Whoever takes the sums must leave zeros again. */
  public void addNear(Block block, Pass pass, double[] zeros) {
    add(block, pass, nearOffsets(), zeros, numbering.seams().shift());
  }

  /** Sends what a pass scatters from the selected elements to shared points. Collective. */
  public void sendSelected(Pass pass, Selection selection) {
    fillSlots(pass, selection, 0);
    exchange.send(1);
  }

  /** After {@link #sendSelected}, adds what the pass scatters and finishes the sum. Collective. */
  public void finishSelected(Pass pass, Selection selection, double[] out) {
    selection.run(pass, offsets, out);
    receiveSums(out);
  }

  /** Adds what a pass scatters from the selected elements, and finishes the sum. Collective. */
  public void addSelected(Pass pass, Selection selection, double[] out) {
    sendSelected(pass, selection);
    finishSelected(pass, selection, out);
  }

  /**
   * As {@link #addSelected} for two passes, in one message. {@link #addOnBoundary} serves the
   * first.
   */
  public void addSelected(
      Selection selection, Pass one, double[] ofOne, Pass other, double[] ofOther) {
    fillSlots(one, selection, 0);
    fillSlots(other, selection, 1);
    exchange.send(2);
    selection.run(other, offsets, ofOther);
    finishSelected(one, selection, ofOne);
    exchange.writeSums(1, ofOther, 0);
  }

  /**
   * Adds a number to one component of a boundary node's contribution, in the second of two sums.
   */
  public void addToOther(int b, int component, double value, double[] out) {
    addNumber(1, offsets.length + b, lanes.at(boundaryPoints[b]), component, value, out);
  }

  /** Outside a walk, adds a multiple of a state as an element's contribution to its point i. */
  public void add(int element, int i, double factor, double[] values, int at, double[] out) {
    int entry = element * numbering.width() + i;
    addEntry(entry, offsets[entry], factor, values, at, out);
  }

  /** Adds a number to one component only. */
  public void addNumber(int element, int i, int component, double value, double[] out) {
    int entry = element * numbering.width() + i;
    addNumber(0, entry, offsets[entry], component, value, out);
  }

  private void addNumber(
      int layer, int entry, int offset, int component, double value, double[] out) {
    if (offset < firstSharedAt) {
      out[offset + component] += value;
    } else {
      exchange.slots(layer)[slotOffsets[entry] + component] += value;
    }
  }

  /** Adds the contribution of one of the {@link BoundaryNodes}. */
  public void addOnBoundary(int b, double factor, double[] values, int at, double[] out) {
    addEntry(offsets.length + b, lanes.at(boundaryPoints[b]), factor, values, at, out);
  }

  /** Finishes a sum of single contributions. Collective. */
  public void finish(double[] out) {
    exchange.send(1);
    receiveSums(out);
  }

  /** Gives each shared point the largest of its values on all ranks. Collective. */
  public void shareLargest(double[] field) {
    exchange.offer(0, field);
    exchange.send(1);
    exchange.receive();
    exchange.takeLargest(0, field);
  }

  /** The same for two fields, in one message. */
  public void shareLargest(double[] one, double[] other) {
    exchange.offer(0, one);
    exchange.offer(1, other);
    exchange.send(2);
    exchange.receive();
    exchange.takeLargest(0, one);
    exchange.takeLargest(1, other);
  }

  private void add(Block block, Pass pass, int[] targets, double[] out, int shift) {
    switch (block.kind()) {
      case FIRST -> {
        aim(pass, slotOffsets, exchange.slots(underWay.size()));
        underWay.add(pass);
        if (!packed.containsKey(pass)) {
          packed.put(pass, new PackedPass(pass, borderElements));
        }
        Objects.requireNonNull(packed.get(pass)).run();
      }
      case INTERIOR -> aim(pass, targets, out).run(block.firstElement(), block.endElement());
      case LAST -> exchange.writeSums(underWay.indexOf(pass), out, shift);
    }
  }

  private void fillSlots(Pass pass, Selection selection, int layer) {
    borderRuns.clear();
    for (int e : borderElements) {
      if (selection.contains(e)) {
        borderRuns.add(e);
      }
    }
    borderRuns.run(aim(pass, slotOffsets, exchange.slots(layer)));
  }

  private void receiveSums(double[] out) {
    exchange.receive();
    exchange.writeSums(0, out, 0);
  }

  private void addEntry(
      int entry, int offset, double factor, double[] values, int at, double[] out) {
    boolean shared = offset >= firstSharedAt;
    lanes.addScaled(
        factor, values, at, shared ? exchange.slots(0) : out, shared ? slotOffsets[entry] : offset);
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

  /** Hands out the blocks, and moves the messages on between them. It is reused for every walk. */
  @SuppressWarnings("IterableAndIterator")
  private final class Walk implements Iterable<Block>, Iterator<Block> {
    private int next;

    @Override
    public Iterator<Block> iterator() {
      return this;
    }

    @Override
    public boolean hasNext() {
      return next < numbering.blocks().length;
    }

    @Override
    public Block next() {
      Block block = numbering.blocks()[next++];
      if (block.number() == 1) {
        exchange.send(underWay.size());
      }
      // MPI moves a long message only while it is being called.
      if (block.kind() == Block.Kind.INTERIOR) {
        exchange.advance();
      } else if (block.kind() == Block.Kind.LAST) {
        exchange.receive();
      }
      return block;
    }
  }
}

package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;

/** A state for each node of each element in a list, not shared between elements. */
public final class ElementValues {
  private final Lanes lanes;
  private final int size;
  private final int[] offsets;
  private final double[] values;

  public ElementValues(StateSpace states) {
    lanes = states.lanes();
    size = states.element().size();
    offsets = new int[states.space().mesh().elementCount() * size];
    Arrays.setAll(offsets, lanes::at);
    values = lanes.allocate(offsets.length);
  }

  public double[] values() {
    return values;
  }

  /** A table with which a kernel reads these values, if the list holds all elements. */
  public int[] offsets() {
    return offsets;
  }

  /** The index for node i of the element at a position in the list. */
  public int at(int position, int i) {
    return lanes.at(position * size + i);
  }

  public void clear(int elements) {
    Arrays.fill(values, 0, at(elements, 0), 0);
  }

  /** Takes the selected elements' values from a list of all elements. */
  public void copySelected(ElementValues all, Selection selection) {
    for (int k = 0; k < selection.elementCount(); k++) {
      int from = all.at(selection.element(k), 0);
      System.arraycopy(all.values, from, values, at(k, 0), size * lanes.stride());
    }
  }

  /** Lets a pass scatter its results here. */
  public void receive(Pass pass, Selection selection) {
    pass.with(Program.ITEMS, selection.elements)
        .with(Program.TARGETS, offsets)
        .with(Program.OUT, values)
        .run(0, selection.elementCount());
  }
}

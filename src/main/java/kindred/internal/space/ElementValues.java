package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;

/** A state for each node of each element, not shared between elements. */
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

  /** A table with which a kernel reads these values. */
  public int[] offsets() {
    return offsets;
  }

  /** The index for node i of an element. */
  public int at(int element, int i) {
    return lanes.at(element * size + i);
  }

  public void add(double factor, ElementValues other, Selection selection) {
    for (int k = 0; k < selection.elementCount(); k++) {
      for (int i = 0; i < size; i++) {
        int at = at(selection.element(k), i);
        lanes.addScaled(factor, other.values, at, values, at);
      }
    }
  }

  public void clear(Selection selection) {
    for (int k = 0; k < selection.elementCount(); k++) {
      Arrays.fill(values, at(selection.element(k), 0), at(selection.element(k), size), 0);
    }
  }

  /** Lets a pass over all elements scatter its results here. */
  public void receive(Pass pass) {
    pass.with(Program.TARGETS, offsets).with(Program.OUT, values).run(0, offsets.length / size);
  }

  public void receive(Pass pass, Selection selection) {
    selection.run(pass, offsets, values);
  }
}

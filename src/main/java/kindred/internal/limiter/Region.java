package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/**
 * Where the limiter works. Marked nodes take the low-order step, in the elements around them. The
 * other nodes of those elements form the rim, which follows the high-order step.
 */
final class Region {
  /** A node that is kept admissible. */
  static final byte GUARDED = 1;

  /** A node that is also kept within the range of its neighbours. */
  static final byte BOUNDED = 2;

  /** The layout of a field with two numbers at each node. */
  static final Lanes PAIRS = new Lanes(2);

  final StateSpace states;
  final Selection selection;
  final Assembly pairs;

  /** Work space in the layout of {@link #PAIRS}. */
  final double[] pairField;

  private final Space space;
  private final byte[] marks;
  private final double[] vote = new double[1];
  private boolean anyMarked;

  /** Collective. */
  Region(StateSpace states) {
    this.states = states;
    space = states.space();
    selection = new Selection(space);
    pairs = states.assembly(PAIRS.components());
    pairField = states.scratch(1);
    marks = new byte[space.nodeCount()];
  }

  void clear() {
    if (anyMarked) {
      Arrays.fill(marks, (byte) 0);
    }
    anyMarked = false;
  }

  void mark(int node, byte level) {
    marks[node] = (byte) Math.max(marks[node], level);
    anyMarked = true;
  }

  void markElement(int element, byte level) {
    for (int i = 0; i < space.element().size(); i++) {
      mark(space.node(element, i), level);
    }
  }

  boolean isMarked(int node) {
    return marks[node] != 0;
  }

  boolean isBounded(int node) {
    return marks[node] == BOUNDED;
  }

  /** Agrees on the marks and selects their elements; false if there is none. Collective. */
  boolean settle() {
    if (!onAnyRank(anyMarked)) {
      return false;
    }
    int firstShared = space.nodes().firstShared();
    for (int node = firstShared; node < marks.length; node++) {
      pairField[PAIRS.at(node)] = marks[node];
    }
    pairs.shareLargest(pairField);
    for (int node = firstShared; node < marks.length; node++) {
      mark(node, (byte) pairField[PAIRS.at(node)]);
    }
    selection.selectAround(marks);
    return true;
  }

  void guardRim() {
    for (int k = 0; k < selection.elementCount(); k++) {
      markElement(selection.element(k), GUARDED);
    }
  }

  void guardAll() {
    for (int node = 0; node < marks.length; node++) {
      mark(node, GUARDED);
    }
  }

  /** Sets a field to a value at the selected nodes. */
  void fill(double[] field, Lanes lanes, double value) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      int at = lanes.at(selection.node(k));
      for (int c = 0; c < lanes.components(); c++) {
        field[at + c] = value;
      }
    }
  }

  /** Copies the states at the selected nodes. */
  void copy(double[] from, double[] to) {
    Lanes lanes = states.lanes();
    for (int k = 0; k < selection.nodeCount(); k++) {
      int at = lanes.at(selection.node(k));
      for (int c = 0; c < lanes.components(); c++) {
        to[at + c] = from[at + c];
      }
    }
  }

  boolean onAnyRank(boolean here) {
    return largestOnAnyRank(here ? 1 : 0) > 0;
  }

  double largestOnAnyRank(double here) {
    vote[0] = Double.isNaN(here) ? Double.POSITIVE_INFINITY : here;
    space.communicator().max(vote);
    return vote[0];
  }
}

package kindred.internal.limiter;

import java.util.BitSet;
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
  /** The layout of a field with two numbers at each node. */
  static final Lanes PAIRS = new Lanes(2);

  final StateSpace states;
  final Selection selection;
  final Assembly pairs;

  /** Work space in the layout of {@link #PAIRS}. */
  final double[] pairField;

  private final Space space;

  /** The nodes that are kept admissible. */
  private final BitSet marked;

  /** Those of them that are also kept within the range of their neighbours. */
  private final BitSet bounded;

  private final double[] vote = new double[1];

  /** Collective. */
  Region(StateSpace states) {
    this.states = states;
    space = states.space();
    selection = new Selection(space);
    pairs = states.assembly(PAIRS.components());
    pairField = states.scratch(1);
    marked = new BitSet(space.nodeCount());
    bounded = new BitSet(space.nodeCount());
  }

  void clear() {
    marked.clear();
    bounded.clear();
  }

  void guard(int node) {
    marked.set(node);
  }

  void boundElement(int element) {
    for (int i = 0; i < space.element().size(); i++) {
      marked.set(space.node(element, i));
      bounded.set(space.node(element, i));
    }
  }

  boolean isMarked(int node) {
    return marked.get(node);
  }

  boolean isBounded(int node) {
    return bounded.get(node);
  }

  /** Agrees on the marks and selects their elements; false if there is none. Collective. */
  boolean settle() {
    if (!onAnyRank(!marked.isEmpty())) {
      return false;
    }
    int firstShared = space.nodes().firstShared();
    for (int node = firstShared; node < space.nodeCount(); node++) {
      pairField[PAIRS.at(node)] = marked.get(node) ? 1 : 0;
      pairField[PAIRS.at(node) + 1] = bounded.get(node) ? 1 : 0;
    }
    pairs.shareLargest(pairField);
    for (int node = firstShared; node < space.nodeCount(); node++) {
      marked.set(node, pairField[PAIRS.at(node)] > 0);
      bounded.set(node, pairField[PAIRS.at(node) + 1] > 0);
    }
    selection.selectAround(marked);
    return true;
  }

  void guardRim() {
    for (int k = 0; k < selection.elementCount(); k++) {
      for (int i = 0; i < space.element().size(); i++) {
        marked.set(space.node(selection.element(k), i));
      }
    }
  }

  void guardAll() {
    marked.set(0, space.nodeCount());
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

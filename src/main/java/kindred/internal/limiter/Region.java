package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.Marks;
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

  /** The marked ones among the {@link BoundaryNodes}. */
  final Marks onBoundary;

  private final Space space;

  /** The nodes that are kept admissible. */
  final Marks marked;

  /** Those of them that are also kept within the range of their neighbours. */
  private final Marks bounded;

  private final double[] vote = new double[1];

  /** Collective. */
  Region(StateSpace states) {
    this.states = states;
    space = states.space();
    selection = new Selection(space);
    pairs = states.assembly(PAIRS.components());
    pairField = states.scratch(1);
    marked = new Marks(space.nodeCount());
    onBoundary = new Marks(space.boundary().count());
    bounded = new Marks(space.nodeCount());
  }

  void clear() {
    marked.clear();
    bounded.clear();
  }

  void guard(int node) {
    marked.add(node);
  }

  void boundElement(int element) {
    for (int i = 0; i < space.element().size(); i++) {
      marked.add(space.node(element, i));
      bounded.add(space.node(element, i));
    }
  }

  boolean isMarked(int node) {
    return marked.contains(node);
  }

  boolean isBounded(int node) {
    return bounded.contains(node);
  }

  /** Agrees on the marks and selects their elements; false if there is none. Collective. */
  boolean settle() {
    if (!onAnyRank(marked.list() > 0)) {
      return false;
    }
    int firstShared = space.nodes().firstShared();
    for (int node = firstShared; node < space.nodeCount(); node++) {
      pairField[PAIRS.at(node)] = marked.bit(node);
      pairField[PAIRS.at(node) + 1] = bounded.bit(node);
    }
    pairs.shareLargest(pairField);
    for (int node = firstShared; node < space.nodeCount(); node++) {
      if (pairField[PAIRS.at(node)] > 0) {
        marked.add(node);
      }
      if (pairField[PAIRS.at(node) + 1] > 0) {
        bounded.add(node);
      }
    }
    selection.selectAround(marked);
    onBoundary.clear();
    for (int b = 0; b < space.boundary().count(); b++) {
      if (marked.contains(space.boundary().node(b))) {
        onBoundary.add(b);
      }
    }
    onBoundary.list();
    return true;
  }

  void guardRim() {
    for (int k = 0; k < selection.elementCount(); k++) {
      for (int i = 0; i < space.element().size(); i++) {
        marked.add(space.node(selection.element(k), i));
      }
    }
  }

  void guardAll() {
    marked.addFrom(0);
  }

  /** Clears a field at the selected nodes. */
  void clear(double[] field, Lanes lanes) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      lanes.clear(field, lanes.at(selection.node(k)));
    }
  }

  /** Copies the states at the selected nodes. */
  void copy(double[] from, double[] to) {
    Lanes lanes = states.lanes();
    for (int k = 0; k < selection.nodeCount(); k++) {
      int at = lanes.at(selection.node(k));
      lanes.copy(from, at, to, at);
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

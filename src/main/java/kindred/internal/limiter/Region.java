package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.IndexSet;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Where the limiter works. Marked nodes take the low-order step, in the elements around them. The
 * other nodes of those elements form the rim, which follows the high-order step.
 */
final class Region {
  /** The layout of a field with two numbers at each node. */
  static final Lanes PAIRS = new Lanes(2);

  /** The most fields that the limiter borrows at once. */
  private static final int WORK_FIELDS = 4;

  final StateSpace states;
  final Selection selection;
  final Assembly pairs;

  /** The marked ones among the {@link BoundaryNodes}. */
  final IndexSet onBoundary;

  private final Space space;

  /** The nodes that are kept admissible. */
  final IndexSet marked;

  /** Those of them that are also kept within the range of their neighbours. */
  private final IndexSet bounded;

  /** Collective. */
  Region(StateSpace states) {
    this.states = states;
    space = states.space();
    selection = new Selection(space);
    pairs = states.assembly(PAIRS.components());
    pairs.workspace().reserve(WORK_FIELDS);
    states.assembly().workspace().reserve(WORK_FIELDS);

    marked = new IndexSet(space.nodeCount());
    onBoundary = new IndexSet(space.boundary().count());
    bounded = new IndexSet(space.nodeCount());
  }

  void clear() {
    marked.clear();
    bounded.clear();
  }

  void guard(int node) {
    marked.add(node);
  }

  void guardElement(int element) {
    for (int i = 0; i < space.element().size(); i++) {
      marked.add(space.node(element, i));
    }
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

  boolean boundsAllOf(int element) {
    int all = 1;
    for (int i = 0; i < space.element().size(); i++) {
      all &= bounded.bit(space.node(element, i));
    }
    return all == 1;
  }

  /** Agrees on the marks and selects their elements; false if there is none. Collective. */
  boolean settle() {
    if (!onAnyRank(marked.list() > 0)) {
      return false;
    }
    try (Workspace.Lease flags = pairs.workspace().lease(1)) {
      shareMarks(flags.field(0));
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

  /** A shared node is marked on all its ranks if it is on any. Collective. */
  private void shareMarks(double[] flags) {
    int firstShared = space.nodes().firstShared();
    for (int node = firstShared; node < space.nodeCount(); node++) {
      flags[PAIRS.at(node)] = marked.bit(node);
      flags[PAIRS.at(node) + 1] = bounded.bit(node);
    }
    pairs.shareLargest(flags);
    for (int node = firstShared; node < space.nodeCount(); node++) {
      if (flags[PAIRS.at(node)] > 0) {
        marked.add(node);
      }
      if (flags[PAIRS.at(node) + 1] > 0) {
        bounded.add(node);
      }
    }
  }

  void guardRim() {
    for (int k = 0; k < selection.elementCount(); k++) {
      guardElement(selection.element(k));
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

  /** Turns sums into base + C⁻¹ sums, at the selected nodes. */
  void divideAndAdd(double[] base, double[] sums) {
    Lanes lanes = states.lanes();
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      int at = lanes.at(node);
      lanes.combine(1, base, at, states.inverseLumped()[node], sums, at, sums, at);
    }
  }

  boolean onAnyRank(boolean here) {
    return space.onAnyRank(here);
  }

  double largestOnAnyRank(double here) {
    return space.largestOnAnyRank(Double.isNaN(here) ? Double.POSITIVE_INFINITY : here);
  }
}

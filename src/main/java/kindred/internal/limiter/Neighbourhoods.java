package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.IndexSet;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/** The range of each sensed component over all elements that share a vertex with an element. */
final class Neighbourhoods {
  private final Space space;
  private final Lanes lanes;
  private final int[] sensed;

  /** An interval's last corner stands for a third one too. */
  private final int last;

  private final Selection around;
  private final IndexSet wanted;
  private final Surroundings ranges;

  /** Collective. */
  Neighbourhoods(Region region, int[] sensed) {
    this.sensed = sensed;
    StateSpace states = region.states;
    around = new Selection(states.space(), region.selection);
    wanted = new IndexSet(states.space().nodeCount());
    space = states.space();
    lanes = states.lanes();
    last = states.element().dimension();
    ranges = new Surroundings(states, sensed.length);
  }

  /** Borrows a field for {@link #measure}. */
  Workspace.Lease lease() {
    return ranges.lease();
  }

  /** Writes what {@link #high} and {@link #low} need for the listed elements. Collective. */
  void measure(double[] u, IndexSet chosen, double[] out) {
    wanted.addFrom(space.nodes().firstShared());
    for (int k = 0; k < chosen.count(); k++) {
      wanted.add(space.node(chosen.member(k), 0));
      wanted.add(space.node(chosen.member(k), 1));
      wanted.add(space.node(chosen.member(k), last));
    }
    around.selectAround(wanted);
    wanted.clear();
    try (Workspace.Lease own = ranges.lease()) {
      for (int s = 0; s < sensed.length; s++) {
        for (int k = 0; k < around.nodeCount(); k++) {
          double value = u[lanes.at(around.node(k)) + sensed[s]];
          ranges.set(own.field(0), out, around.node(k), s, value, value);
        }
      }
      ranges.spread(around, own.field(0), out);
    }
  }

  double high(double[] measured, int e, int s) {
    return Math.max(
        Math.max(
            ranges.high(measured, space.node(e, 0), s), ranges.high(measured, space.node(e, 1), s)),
        ranges.high(measured, space.node(e, last), s));
  }

  double low(double[] measured, int e, int s) {
    return Math.min(
        Math.min(
            ranges.low(measured, space.node(e, 0), s), ranges.low(measured, space.node(e, 1), s)),
        ranges.low(measured, space.node(e, last), s));
  }
}

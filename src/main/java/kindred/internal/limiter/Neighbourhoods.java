package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.Marks;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** The range of each sensed component over all elements that share a vertex with an element. */
final class Neighbourhoods {
  private final Space space;
  private final Lanes lanes;
  private final int[] sensed;

  /** An interval's last corner stands for a third one too. */
  private final int last;

  private final Selection around;
  private final Marks wanted;
  private final Surroundings ranges;

  /** The selection and the marks of nodes are work space. Collective. */
  Neighbourhoods(StateSpace states, Selection around, Marks wanted, int[] sensed) {
    this.around = around;
    this.wanted = wanted;
    this.sensed = sensed;
    space = states.space();
    lanes = states.lanes();
    last = states.element().dimension();
    ranges = new Surroundings(states, sensed.length);
  }

  /** Finds the ranges for the listed elements, and leaves no marks. Collective. */
  void measure(double[] u, Marks chosen) {
    wanted.addFrom(space.nodes().firstShared());
    for (int k = 0; k < chosen.count(); k++) {
      wanted.add(space.node(chosen.member(k), 0));
      wanted.add(space.node(chosen.member(k), 1));
      wanted.add(space.node(chosen.member(k), last));
    }
    around.selectAround(wanted);
    wanted.clear();
    for (int s = 0; s < sensed.length; s++) {
      for (int k = 0; k < around.nodeCount(); k++) {
        double value = u[lanes.at(around.node(k)) + sensed[s]];
        ranges.set(around.node(k), s, value, value);
      }
    }
    ranges.spread(around);
  }

  double high(int e, int s) {
    return Math.max(
        Math.max(ranges.high(space.node(e, 0), s), ranges.high(space.node(e, 1), s)),
        ranges.high(space.node(e, last), s));
  }

  double low(int e, int s) {
    return Math.min(
        Math.min(ranges.low(space.node(e, 0), s), ranges.low(space.node(e, 1), s)),
        ranges.low(space.node(e, last), s));
  }
}

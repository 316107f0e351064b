package kindred.internal.limiter;

import java.util.Arrays;
import java.util.BitSet;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;

/** The range of each sensed component over all elements that share a vertex with an element. */
final class Neighbourhoods {
  private final Space space;
  private final int[] sensed;
  private final int[] offsets;
  private final int size;
  private final int corners;
  private final Lanes lanes;
  private final Assembly assembly;
  private final Selection around;
  private final BitSet wanted;

  /** At vertices, the largest value and minus the smallest of each sensed component. */
  private final double[] extremes;

  /** The selection is work space. Collective. */
  Neighbourhoods(StateSpace states, Selection around, int[] sensed) {
    this.around = around;
    this.sensed = sensed;
    space = states.space();
    offsets = states.assembly().offsets();
    size = states.element().size();
    corners = states.element().dimension() + 1;
    lanes = new Lanes(2 * sensed.length);
    assembly = states.assembly(lanes.components());
    extremes = lanes.stride() <= states.lanes().stride() ? states.scratch(0) : assembly.newField();
    wanted = new BitSet(space.nodeCount());
  }

  /** Finds the ranges for the chosen elements. Collective. */
  void measure(double[] u, BitSet chosen) {
    wanted.clear();
    wanted.set(space.nodes().firstShared(), space.nodeCount());
    for (int e = chosen.nextSetBit(0); e >= 0; e = chosen.nextSetBit(e + 1)) {
      for (int corner = 0; corner < corners; corner++) {
        wanted.set(space.node(e, corner));
      }
    }
    for (int node = wanted.nextSetBit(0); node >= 0; node = wanted.nextSetBit(node + 1)) {
      Arrays.fill(extremes, lanes.at(node), lanes.at(node + 1), Double.NEGATIVE_INFINITY);
    }
    around.selectAround(wanted);
    for (int k = 0; k < around.elementCount(); k++) {
      include(u, around.element(k));
    }
    assembly.shareLargest(extremes);
  }

  double high(int element, int s) {
    return largest(element, 2 * s);
  }

  double low(int element, int s) {
    return -largest(element, 2 * s + 1);
  }

  private double largest(int element, int which) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < corners; corner++) {
      largest = Math.max(largest, extremes[lanes.at(space.node(element, corner)) + which]);
    }
    return largest;
  }

  private void include(double[] u, int e) {
    for (int s = 0; s < sensed.length; s++) {
      double high = Double.NEGATIVE_INFINITY;
      double low = Double.POSITIVE_INFINITY;
      for (int entry = e * size; entry < (e + 1) * size; entry++) {
        high = Math.max(high, u[offsets[entry] + sensed[s]]);
        low = Math.min(low, u[offsets[entry] + sensed[s]]);
      }
      for (int corner = 0; corner < corners; corner++) {
        int at = lanes.at(space.node(e, corner)) + 2 * s;
        extremes[at] = Math.max(extremes[at], high);
        extremes[at + 1] = Math.max(extremes[at + 1], -low);
      }
    }
  }
}

package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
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
  private final boolean[] wanted;

  /** At vertices, the largest value and minus the smallest of each sensed component. */
  private final double[] extremes;

  /** Collective. */
  Neighbourhoods(StateSpace states, int[] sensed) {
    this.sensed = sensed;
    space = states.space();
    offsets = states.assembly().offsets();
    size = states.element().size();
    corners = states.element().dimension() + 1;
    lanes = new Lanes(2 * sensed.length);
    assembly = states.assembly(lanes.components());
    extremes = lanes.stride() <= states.lanes().stride() ? states.scratch(0) : assembly.newField();
    wanted = new boolean[space.nodeCount()];
  }

  /** Finds the ranges for the chosen elements. Collective. */
  void measure(double[] u, boolean[] chosen) {
    Arrays.fill(wanted, false);
    for (int node = space.nodes().firstShared(); node < wanted.length; node++) {
      want(node);
    }
    for (int e = 0; e < chosen.length; e++) {
      for (int corner = 0; chosen[e] && corner < corners; corner++) {
        want(space.node(e, corner));
      }
    }
    for (int e = 0; e < chosen.length; e++) {
      if (wanted[space.node(e, 0)]
          || wanted[space.node(e, 1)]
          || wanted[space.node(e, corners - 1)]) {
        include(u, e);
      }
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

  private void want(int node) {
    wanted[node] = true;
    Arrays.fill(extremes, lanes.at(node), lanes.at(node + 1), Double.NEGATIVE_INFINITY);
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

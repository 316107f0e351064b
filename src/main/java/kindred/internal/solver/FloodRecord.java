package kindred.internal.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import kindred.internal.equation.ShallowWater;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Shore;
import kindred.internal.space.StateSpace;

/**
 * The largest depth so far at each node, and the time at which the water arrived; NaN until it
 * does.
 */
final class FloodRecord {
  /** Unless the case says otherwise, land is wet beyond this share of the greatest depth. */
  private static final double WET = 1e-3;

  /** In the layout of a state, so that a checkpoint can hold it. */
  final double[] values;

  private final int stride;
  private final Shore shore;
  private final OptionalDouble given;

  FloodRecord(StateSpace states, Shore shore, OptionalDouble given) {
    this.shore = shore;
    this.given = given;
    values = states.newField();
    stride = states.lanes().stride();
  }

  void clear() {
    Arrays.fill(values, Double.NaN);
  }

  double wetDepth() {
    return given.orElse(Math.max(WET * shore.deepest(), ShallowWater.DRY));
  }

  /** Takes in the values at the nodes. */
  void record(double[] u, double time) {
    double wet = wetDepth();
    for (int at = Lanes.ORIGIN; at < u.length; at += stride) {
      if (!(u[at] <= values[at])) {
        values[at] = Math.max(u[at], 0);
      }
      if (Double.isNaN(values[at + 1]) && u[at] > wet) {
        values[at + 1] = time;
      }
    }
  }
}

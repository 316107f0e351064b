package kindred.internal.time;

import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Problem;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;

/** A problem's source at the nodes. */
final class SourceTerm {
  private final Problem.Source source;
  private final Lanes lanes;
  private final double[][] positions;

  /** Collective. */
  SourceTerm(StateSpace states, Problem.Source source) {
    this.source = source;
    lanes = states.lanes();
    positions = NodeNumbers.positions(states);
  }

  void evaluate(double time, double[] u, double[] out) {
    for (int node = 0; node < positions[0].length; node++) {
      source.evaluate(positions[0][node], positions[1][node], time, u, lanes.at(node), out);
    }
  }
}

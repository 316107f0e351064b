package kindred.internal.residual;

import kindred.internal.equation.Source;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.StateSpace;

/** The source S(u, x, t) at the nodes. It is a slope as it stands, and needs no mass solve. */
public final class SourceTerm {
  private static final double PERTURBATION = 1e-4;

  private final Source.Values source;
  private final NarrowData[] narrow;
  private final Lanes lanes;
  private final double[][] positions;
  private final double[] state;
  private final double[] atState;
  private final double[][] jacobian;

  /** Collective. */
  public SourceTerm(StateSpace states, Source source) {
    this.source = source.values();
    lanes = states.lanes();
    positions = NodeNumbers.positions(states);
    narrow =
        source.products().stream()
            .map(product -> new NarrowData(states, product, positions))
            .filter(NarrowData::isNeeded)
            .toArray(NarrowData[]::new);
    states.assembly().workspace().reserve(3);
    state = new double[lanes.components()];
    atState = new double[state.length];
    jacobian = new double[state.length][state.length];
  }

  /** Must come before {@link #evaluate} at any time in this range. Collective. */
  public void prepare(double from, double to) {
    for (NarrowData data : narrow) {
      data.prepare(from, to);
    }
  }

  /** Collective. */
  public void evaluate(double time, double[] u, double[] out) {
    for (int node = 0; node < positions[0].length; node++) {
      source.evaluate(positions[0][node], positions[1][node], time, u, lanes.at(node), out);
    }
    for (NarrowData data : narrow) {
      data.add(time, u, out);
    }
  }

  /** The fastest rate at which the source damps or drives a perturbation, on this rank. */
  public double stiffness(double time, double[] u) {
    double fastest = 0;
    for (int node = 0; node < positions[0].length; node++) {
      System.arraycopy(u, lanes.at(node), state, 0, state.length);
      differentiate(positions[0][node], positions[1][node], time);
      for (int i = 0; i < state.length; i++) {
        // Products of mirrored entries do not depend on the variables' units.
        double rate = 0;
        for (int j = 0; j < state.length; j++) {
          rate += Math.sqrt(Math.abs(jacobian[i][j] * jacobian[j][i]));
        }
        fastest = rate > fastest ? rate : fastest;
      }
    }
    return fastest;
  }

  private void differentiate(double x, double y, double time) {
    source.evaluate(x, y, time, state, 0, atState);
    for (int j = 0; j < state.length; j++) {
      double value = state[j];
      double shift = PERTURBATION * (Math.abs(value) > 1e-100 ? value : 1);
      state[j] = value + shift;
      source.evaluate(x, y, time, state, 0, jacobian[j]);
      state[j] = value;
      for (int i = 0; i < state.length; i++) {
        // A change within round-off says nothing about the slope.
        double change = jacobian[j][i] - atState[i];
        jacobian[j][i] = Math.abs(change) > 1e-12 * Math.abs(atState[i]) ? change / shift : 0;
      }
    }
  }
}

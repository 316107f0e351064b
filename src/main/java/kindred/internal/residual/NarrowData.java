package kindred.internal.residual;

import kindred.internal.equation.Source;
import kindred.internal.space.Projection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * What sampling at the nodes misses of one product D(x, t) G(u, x, t) of a source, where the mesh
 * does not resolve D. It adds (the projection of D − its samples) G, which gives D its true
 * integral.
 */
final class NarrowData {
  private final StateSpace states;
  private final Source.Product product;
  private final Projection projection;
  private final double[][] positions;
  private final double[] defects;
  private final double[] state;
  private final double[] factor;
  private boolean resolved;
  private double timeOfDefects = Double.NaN;

  /** Collective. */
  NarrowData(StateSpace states, Source.Product product, double[][] positions) {
    this.states = states;
    this.product = product;
    this.positions = positions;
    projection = new Projection(states, product.data(), 1, product.moves(), _ -> true);
    resolved = projection.isResolved(0, 0);
    defects = new double[isNeeded() ? states.space().nodeCount() : 0];
    state = new double[states.lanes().components()];
    factor = new double[state.length];
  }

  boolean isNeeded() {
    return product.moves() || !resolved;
  }

  /** Decides whether the mesh resolves data that move, over a step. Collective. */
  void prepare(double from, double to) {
    if (product.moves()) {
      resolved = projection.isResolved(from, to);
    }
  }

  /** Collective. */
  void add(double time, double[] u, double[] out) {
    if (resolved) {
      return;
    }
    double when = product.moves() ? time : 0;
    if (when != timeOfDefects) {
      findDefects(when);
      timeOfDefects = when;
    }
    for (int node = 0; node < defects.length; node++) {
      if (defects[node] != 0) {
        int at = states.lanes().at(node);
        System.arraycopy(u, at, state, 0, state.length);
        product.factor().evaluate(positions[0][node], positions[1][node], time, state, 0, factor);
        for (int c = 0; c < factor.length; c++) {
          // A factor may be undefined in a branch that the formula does not take.
          out[at + c] += Double.isFinite(factor[c]) ? defects[node] * factor[c] : 0;
        }
      }
    }
  }

  private void findDefects(double time) {
    try (Workspace.Lease work = states.lease(2)) {
      projection.addElements(time, false, work.field(0));
      states.assembly().finish(work.field(0));
      states.fromBernstein(work.field(0), work.field(1));
      for (int node = 0; node < defects.length; node++) {
        product.data().evaluate(positions[0][node], positions[1][node], time, defects, node);
        double defect = work.field(1)[states.lanes().at(node)] - defects[node];
        defects[node] = Double.isFinite(defect) ? defect : 0;
      }
    }
  }
}

package kindred.internal.source;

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

  /** The same, except that they never turn the sign of D if G feeds back on the state. */
  private final double[] implicitDefects;

  private final boolean feedsBack;
  private final double[] state;
  private final double[] factor;
  private boolean resolved;
  private double timeOfDefects = Double.NaN;

  /** Collective. */
  NarrowData(StateSpace states, Source.Product product, double[][] positions, boolean feedsBack) {
    this.feedsBack = feedsBack;
    this.states = states;
    this.product = product;
    this.positions = positions;
    projection = new Projection(states, product.data(), 1, product.moves(), _ -> true);
    resolved = projection.isResolved(0, 0);
    defects = new double[product.moves() || !resolved ? states.space().nodeCount() : 0];
    implicitDefects = feedsBack ? defects.clone() : defects;
    state = new double[states.lanes().components()];
    factor = new double[state.length];
    if (!resolved && !product.moves()) {
      findDefects(0);
    }
  }

  /**
   * Decides whether the mesh resolves data that move, over a step. An implicit step has the defects
   * of its middle throughout. Collective.
   */
  void prepare(double from, double to, boolean implicitly) {
    if (product.moves()) {
      resolved = projection.isResolved(from, to);
      if (implicitly && !resolved) {
        findDefects((from + to) / 2);
      }
    }
  }

  /** Drops the defects of data that move, so that nothing depends on the step before. */
  void forget() {
    resolved |= product.moves();
  }

  double implicitDefect(int node) {
    return resolved ? 0 : implicitDefects[node];
  }

  /** Collective. */
  void add(double time, double[] u, double[] out) {
    if (resolved) {
      return;
    }
    findDefects(product.moves() ? time : 0);
    for (int node = 0; node < defects.length; node++) {
      add(node, defects[node], time, u, states.lanes().at(node), out);
    }
  }

  /** Adds a multiple of G at a node. */
  void add(int node, double defect, double time, double[] u, int at, double[] out) {
    if (defect != 0) {
      System.arraycopy(u, at, state, 0, state.length);
      product.factor().evaluate(positions[0][node], positions[1][node], time, state, 0, factor);
      for (int c = 0; c < factor.length; c++) {
        // A factor may be undefined in a branch that the formula does not take.
        out[at + c] += Double.isFinite(factor[c]) ? defect * factor[c] : 0;
      }
    }
  }

  private void findDefects(double time) {
    if (time == timeOfDefects) {
      return;
    }
    timeOfDefects = time;
    try (Workspace.Lease work = states.lease(2)) {
      projection.addElements(time, false, work.field(0));
      states.assembly().finish(work.field(0));
      states.fromBernstein(work.field(0), work.field(1));
      for (int node = 0; node < defects.length; node++) {
        product.data().evaluate(positions[0][node], positions[1][node], time, defects, node);
        double sample = defects[node];
        double projected = work.field(1)[states.lanes().at(node)];
        defects[node] = Double.isFinite(projected - sample) ? projected - sample : 0;
        // A stiff decay with the wrong sign would be a stiff growth.
        implicitDefects[node] = feedsBack && projected * sample < 0 ? -sample : defects[node];
      }
    }
  }
}

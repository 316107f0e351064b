package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.Assembly;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;

/**
 * What the high-order step adds to the low-order one, by element and by marked boundary node. An
 * element's part sums to zero and has one factor, so every choice of factors conserves.
 */
final class Antidiffusion {
  final ElementValues inElements;
  final double[] elementFactors;
  final double[] onBoundary;
  final double[] boundaryFactors;
  final double[] highOutflow;

  private final Region region;
  private final Selection selection;
  private final StateSpace states;
  private final Lanes lanes;
  private final BoundaryNodes boundary;

  Antidiffusion(Region region) {
    this.region = region;
    selection = region.selection;
    states = region.states;
    lanes = states.lanes();
    boundary = states.space().boundary();
    inElements = new ElementValues(states);
    elementFactors = new double[states.space().mesh().elementCount()];
    onBoundary = lanes.allocate(boundary.count());
    highOutflow = lanes.allocate(boundary.count());
    boundaryFactors = new double[boundary.count()];
  }

  /** Starts from the high-order step; the low-order one then adds its outflows. Collective. */
  void startFrom(HighOrderStep step, FrozenState frozen, double dt) {
    step.writeContributions(frozen, dt, selection, inElements);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      step.boundaryOutflow(dt, b, highOutflow);
      lanes.clear(onBoundary, lanes.at(b));
      lanes.addScaled(-1, highOutflow, lanes.at(b), onBoundary, lanes.at(b));
    }
  }

  /**
   * Writes the limited state at the selected nodes. Marked nodes gain what is allowed; the rim,
   * which starts from the high-order state, loses what is not. Collective.
   */
  void apply(double[] base, double[] out) {
    Assembly assembly = states.assembly();
    tieBoundaryToElements();
    region.clear(out, lanes);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      assembly.addOnBoundary(b, elementFactors[boundary.element(b)], onBoundary, lanes.at(b), out);
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      addElement(selection.element(k), out);
    }
    assembly.finish(out);
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      int at = lanes.at(node);
      lanes.combine(1, base, at, states.inverseLumped()[node], out, at, out, at);
    }
  }

  /** Adds what limiting changed in each element's contribution. */
  void addChanges(ElementValues out) {
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      for (int i = 0; i < states.element().size(); i++) {
        int at = inElements.at(e, i);
        lanes.addScaled(elementFactors[e] - 1, inElements.values(), at, out.values(), at);
      }
    }
  }

  private void addElement(int e, double[] out) {
    for (int i = 0; i < states.element().size(); i++) {
      double factor = elementFactors[e] - (1 - region.marked.bit(states.space().node(e, i)));
      states.assembly().add(e, i, factor, inElements.values(), inElements.at(e, i), out);
    }
  }

  /**
   * On a wall, the pressure in an element's part balances that in its boundary's. With two factors
   * they would push the gas off the wall, wherever a shock stands on it.
   */
  private void tieBoundaryToElements() {
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      int e = boundary.element(b);
      elementFactors[e] = Math.min(elementFactors[e], boundaryFactors[b]);
    }
  }
}

package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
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
  private final double[] entry;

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
    entry = new double[lanes.components()];
  }

  /** Starts from the high-order step; the low-order one then adds its outflows. Collective. */
  void startFrom(HighOrderStep step) {
    inElements.clear(selection);
    step.addContributions(selection, inElements);
    step.boundaryOutflow(highOutflow);
    for (int at = 0; at < onBoundary.length; at++) {
      onBoundary[at] = -highOutflow[at];
    }
    Arrays.fill(elementFactors, 0, selection.elementCount(), 1);
    Arrays.fill(boundaryFactors, 1);
  }

  /**
   * Writes the limited state at the selected nodes. Marked nodes gain what is allowed; the rim,
   * which starts from the high-order state, loses what is not. Collective.
   */
  void apply(double[] base, double[] out) {
    tieBoundaryToElements();
    region.fill(out, lanes, 0);
    for (int b = 0; b < boundary.count(); b++) {
      if (region.isMarked(boundary.node(b))) {
        scale(boundaryFactors[b], onBoundary, lanes.at(b));
        states.assembly().addOnBoundary(b, entry, 0, out);
      }
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      for (int i = 0; i < states.element().size(); i++) {
        double included = region.isMarked(states.space().node(e, i)) ? 0 : 1;
        scale(elementFactors[k] - included, inElements.values(), inElements.at(e, i));
        states.assembly().add(e, i, entry, 0, out);
      }
    }
    states.assembly().finish(out);
    for (int k = 0; k < selection.nodeCount(); k++) {
      int node = selection.node(k);
      for (int at = lanes.at(node); at < lanes.at(node) + entry.length; at++) {
        out[at] = base[at] + out[at] * states.inverseLumped()[node];
      }
    }
  }

  /** Adds what limiting changed in each element's contribution. */
  void addChanges(ElementValues out) {
    int length = states.element().size() * lanes.stride();
    for (int k = 0; k < selection.elementCount(); k++) {
      int first = inElements.at(selection.element(k), 0);
      for (int at = first; at < first + length; at++) {
        out.values()[at] += (elementFactors[k] - 1) * inElements.values()[at];
      }
    }
  }

  /**
   * On a wall, the pressure in an element's part balances that in its boundary's. With two factors
   * they would push the gas off the wall, wherever a shock stands on it.
   */
  private void tieBoundaryToElements() {
    for (int b = 0; b < boundary.count(); b++) {
      if (region.isMarked(boundary.node(b))) {
        int k = selection.position(boundary.element(b));
        elementFactors[k] = Math.min(elementFactors[k], boundaryFactors[b]);
      }
    }
    for (int b = 0; b < boundary.count(); b++) {
      if (region.isMarked(boundary.node(b))) {
        boundaryFactors[b] = elementFactors[selection.position(boundary.element(b))];
      }
    }
  }

  private void scale(double factor, double[] values, int at) {
    for (int c = 0; c < entry.length; c++) {
      entry[c] = factor * values[at + c];
    }
  }
}

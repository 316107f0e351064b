package kindred.internal.limiter;

import java.util.Arrays;
import java.util.function.Consumer;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Shore;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;

/**
 * What the high-order step adds to the low-order one, by element and by marked boundary node. An
 * element's part sums to zero, and every way of limiting it keeps that sum, and so conserves.
 */
final class Antidiffusion {
  private static final KernelInput.Array VALUES = new KernelInput.Array("antidiffusion");
  private static final KernelInput.Table OWN_NODES = new KernelInput.Table("ownNodes");

  final ElementValues inElements;
  final double[] onBoundary;
  final double[] highOutflow;

  private final Region region;
  private final Selection selection;
  private final StateSpace states;
  private final Lanes lanes;
  private final double[] penaltyShares;
  private final Pass sum;
  private final Pass sumSizes;

  Antidiffusion(Region region) {
    this.region = region;
    selection = region.selection;
    states = region.states;
    lanes = states.lanes();
    inElements = new ElementValues(states);
    penaltyShares = new double[states.space().mesh().elementCount()];
    onBoundary = lanes.allocate(states.space().boundary().count());
    highOutflow = lanes.allocate(states.space().boundary().count());
    sum = pass("sumAntidiffusion", program -> program.scatterAdd(load(program)));
    sumSizes =
        pass(
            "sumSizes",
            program ->
                program.scatterAdd(
                    Arrays.stream(load(program)).map(Operand::abs).toArray(Operand[]::new)));
  }

  /** A pass over elements whose program may {@link #load} and {@link #store} their parts. */
  Pass pass(String name, Consumer<Program> definition) {
    return states
        .elementPass(name, definition)
        .with(VALUES, inElements.values())
        .with(OWN_NODES, inElements.offsets());
  }

  Operand[] load(Program program) {
    return program.gather(VALUES, OWN_NODES, states.element().size());
  }

  /** One component, in every lane. */
  Operand[] load(Program program, int component) {
    return program.gatherNumbers(VALUES, OWN_NODES, states.element().size(), component);
  }

  void store(Program program, Operand[] values) {
    program.scatter(VALUES, OWN_NODES, values);
  }

  /**
   * Starts from the high-order step; the low-order one then adds its outflows. Collective.
   *
   * @param penaltyIfBounded the share of the jump penalty for elements whose nodes are all bounded
   */
  void startFrom(HighOrderStep step, FrozenState frozen, double dt, double penaltyIfBounded) {
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      penaltyShares[e] = region.boundsAllOf(e) ? penaltyIfBounded : 1;
    }
    step.writeContributions(frozen, dt, selection, penaltyShares, inElements);
    BoundaryNodes boundary = states.space().boundary();
    for (int b = 0; boundary.hasCurvedFaces() && b < boundary.count(); b += boundary.perFace()) {
      if (boundary.isCurved(b) && selection.contains(boundary.element(b))) {
        takeInSliver(step, frozen, dt, b);
      }
    }
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      if (!boundary.isCurved(b)) {
        step.boundaryOutflow(frozen, dt, b, highOutflow);
      }
      lanes.clear(onBoundary, lanes.at(b));
      lanes.addScaled(-1, highOutflow, lanes.at(b), onBoundary, lanes.at(b));
    }
  }

  /**
   * What runs along a curved wall leaves at one node of the face and returns at another. It joins
   * the element's part, so that limiting it still conserves.
   */
  private void takeInSliver(HighOrderStep step, FrozenState frozen, double dt, int first) {
    BoundaryNodes boundary = states.space().boundary();
    int end = first + boundary.perFace();
    for (int b = first; b < end; b++) {
      step.boundaryOutflow(frozen, dt, b, highOutflow);
    }
    for (int c = 0; c < lanes.components(); c++) {
      double mean = 0;
      for (int b = first; b < end; b++) {
        mean += highOutflow[lanes.at(b) + c] / boundary.perFace();
      }
      for (int b = first; b < end; b++) {
        inElements.values()[inElements.at(boundary.element(b), boundary.localNode(b)) + c] +=
            mean - highOutflow[lanes.at(b) + c];
        highOutflow[lanes.at(b) + c] = mean;
      }
    }
  }

  /** Writes the sum of all parts at each selected node. Collective. */
  void sum(double[] out) {
    openSum(out);
    states.assembly().addSelected(sum, selection, out);
  }

  /** The same, and in the same exchange the sum of one component's sizes. Collective. */
  void sumWithSizes(double[] out, int component, double[] sizes) {
    openSum(out);
    region.clear(sizes, lanes);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      states
          .assembly()
          .addToOther(b, component, Math.abs(onBoundary[lanes.at(b) + component]), sizes);
    }
    states.assembly().addSelected(selection, sum, out, sumSizes, sizes);
  }

  private void openSum(double[] out) {
    region.clear(out, lanes);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      states.assembly().addOnBoundary(b, 1, onBoundary, lanes.at(b), out);
    }
  }

  /** Writes base + C⁻¹ Σ parts at the selected nodes. Collective. */
  void apply(double[] base, double[] out) {
    sum(out);
    region.divideAndAdd(base, out);
  }

  /** Leaves the shore with the low-order step. */
  void clearOn(Shore shore) {
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      for (int i = 0; shore.contains(e) && i < states.element().size(); i++) {
        lanes.clear(inElements.values(), inElements.at(e, i));
      }
    }
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      if (shore.contains(states.space().boundary().element(b))) {
        lanes.clear(onBoundary, lanes.at(b));
      }
    }
  }

  void scaleElement(int e, double factor) {
    for (int i = 0; i < states.element().size(); i++) {
      lanes.scale(factor, inElements.values(), inElements.at(e, i));
    }
  }

  /** Adds a multiple of each selected element's part to other values. */
  void addTo(ElementValues out, double factor) {
    out.add(factor, inElements, selection);
  }

  /** In a kernel: adds a multiple of some values to the element's part. */
  void addInKernel(Program program, Operand factor, Operand[] values) {
    Operand[] parts = load(program);
    Arrays.setAll(parts, i -> parts[i].plusProduct(factor, values[i]));
    store(program, parts);
  }
}

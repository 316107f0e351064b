package kindred.internal.limiter;

import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.NonconservativeTerm;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * The non-conservative term of the low-order step. Along each edge, a node takes the jump of each
 * quantity with its own coefficient. For q_t + v·∇q = 0, Rusanov's viscosity then makes that a
 * convex combination.
 */
final class LowOrderProducts {
  private static final KernelInput.Array SPAN = new KernelInput.Array("span");

  private final Region region;
  private final StateSpace states;
  private final NonconservativeTerm term;
  private final Antidiffusion antidiffusion;
  private final Pass outflows;
  private final Pass undo;
  private final double[] span = new double[1];

  LowOrderProducts(
      Region region, ControlNet net, Antidiffusion antidiffusion, NonconservativeTerm term) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.term = term;
    states = region.states;
    outflows =
        net.supply(
            states.elementPass(
                "lowOrderProducts" + term.signature(), program -> defineOutflows(program, net)));
    undo =
        net.supply(
                antidiffusion.pass(
                    "undoProducts" + term.signature(), program -> defineUndoing(program, net)))
            .with(SPAN, span);
  }

  /** Adds the term to a sub-step's outflows, and to the antidiffusion. Collective. */
  void add(double[] values, FrozenState frozen, double time, double tau, double[] total) {
    try (Workspace.Lease rows = states.lease(term.rows());
        Workspace.Lease frozenRows = states.lease(term.rows());
        Workspace.Lease own = states.lease(1)) {
      term.evaluate(values, true, region.selection, time, frozen, rows.fields());
      term.evaluate(
          frozen.values, false, region.selection, frozen.time(), frozen, frozenRows.fields());
      region.clear(own.field(0), states.lanes());
      states
          .assembly()
          .addSelected(
              term.supply(outflows, rows.fields(), frozenRows.fields()),
              region.selection,
              own.field(0));
      for (int k = 0; k < region.selection.nodeCount(); k++) {
        int at = states.lanes().at(region.selection.node(k));
        states.lanes().addScaled(1, own.field(0), at, total, at);
      }
      span[0] = tau;
      region.selection.run(term.supply(undo, rows.fields(), frozenRows.fields()));
    }
  }

  /** Adds the same to the antidiffusion of the boundary. */
  void addOnBoundary(
      double[] values, Boundaries boundaries, FrozenState frozen, double time, double tau) {
    BoundaryNodes boundary = states.space().boundary();
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      double weight = tau * boundary.faceSize(b) / boundary.perFace();
      term.addFrozenFlux(
          b, weight, values, true, time, frozen, boundaries.point(b), antidiffusion.onBoundary);
    }
  }

  private void defineOutflows(Program program, ControlNet net) {
    Operand[] sums = program.zeros(states.element().size());
    for (int k = 0; k < term.products().count(); k++) {
      Operand[] coefficients = term.coefficients(program, k);
      Operand[] quantities = term.quantities(program, k);
      for (int n = 0; n < net.edges.length; n++) {
        ControlNet.Edge edge = net.edges[n];
        Operand jump =
            net.face(program, n, term.products().axis(k))
                .times(quantities[edge.head()].minus(quantities[edge.tail()]));
        sums[edge.tail()] = sums[edge.tail()].plusProduct(coefficients[edge.tail()], jump);
        sums[edge.head()] = sums[edge.head()].plusProduct(coefficients[edge.head()], jump);
      }
    }
    program.scatterAdd(sums);
  }

  private void defineUndoing(Program program, ControlNet net) {
    Operand[] fluxes =
        net.withCentralFluxes(
            program, program.zeros(net.edges.length), axis -> term.frozenFlux(program, axis));
    antidiffusion.addInKernel(program, program.parameter(SPAN, 0), net.outflows(program, fluxes));
  }
}

package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * The frozen flux of a {@link NonconservativeTerm}, integrated over the subtimes, for the limiter.
 */
final class FrozenProducts {
  private final StateSpace states;
  private final BoundaryTerm boundary;
  private final NonconservativeTerm term;
  private final Stage[] stages;
  private final Pass byElement;
  private final double[] boundaryFluxes;

  FrozenProducts(SpatialOperator operator, NonconservativeTerm term, Stage[] stages) {
    this.term = term;
    this.stages = stages;
    states = operator.states();
    boundary = operator.boundary();
    boundaryFluxes = states.lanes().allocate(states.space().boundary().count());
    byElement =
        states.elementPass(
            "productsByElement" + term.signature(),
            program -> {
              ElementTerms terms = new ElementTerms(states, program);
              program.scatterAdd(
                  terms.tested(
                      terms.weakFlux(axis -> term.frozenFlux(program, axis)), Basis.BERNSTEIN));
            });
  }

  /** As {@link TimeIntegrals#addRates}. */
  void addRates(double[] weights, FrozenState frozen, Selection selection, ElementValues out) {
    Lanes lanes = states.lanes();
    try (Workspace.Lease integrals = states.lease(term.rows());
        Workspace.Lease rows = states.lease(term.rows())) {
      for (int l = weights.length - 1; l >= 0; l--) {
        term.evaluate(
            stages[l].values[0], false, selection, stages[l].time(), frozen, rows.fields());
        for (int row = 1; row < term.rows(); row += 2) {
          for (int k = 0; k < selection.nodeCount(); k++) {
            int at = lanes.at(selection.node(k));
            if (l == weights.length - 1) {
              lanes.clear(integrals.field(row), at);
            }
            lanes.addScaled(weights[l], rows.field(row), at, integrals.field(row), at);
          }
        }
      }
      // The last rows are those of stage 0, which is the frozen state.
      out.receive(term.supply(byElement, integrals.fields(), rows.fields()), selection);
    }
  }

  /** Adds what leaves through a boundary node, tested with Bernstein. */
  void addOutflow(double[] weights, FrozenState frozen, int b, double[] out) {
    int perFace = states.space().boundary().perFace();
    for (int other = b - b % perFace, end = other + perFace; other < end; other++) {
      states.lanes().clear(boundaryFluxes, states.lanes().at(other));
      for (int l = 0; l < weights.length; l++) {
        term.addFrozenFlux(
            other,
            weights[l],
            stages[l].values[0],
            false,
            stages[l].time(),
            frozen,
            boundary.boundaries.point(other),
            boundaryFluxes);
      }
    }
    boundary.addOutflow(b, 1, boundaryFluxes, out);
  }
}

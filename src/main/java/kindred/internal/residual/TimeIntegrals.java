package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Values and fluxes integrated over the subtimes, and summed over a range of fields. Only the
 * limiters need them, so they are found afterwards, and the fluxes at selected nodes alone. Each
 * method takes the weight of each stage.
 */
public final class TimeIntegrals {
  private final SpatialOperator operator;
  private final StateSpace states;
  private final Stage[] stages;
  private final int firstField;
  private final int endField;
  private final Lanes lanes;
  private final double[][] stageFlux;
  private final Combination combination = new Combination();
  private final Pass byElement;
  private final @Nullable FrozenProducts products;

  public TimeIntegrals(SpatialOperator operator, Stage[] stages, int firstField, int endField) {
    this.operator = operator;
    this.stages = stages;
    this.firstField = firstField;
    this.endField = endField;
    states = operator.states();
    lanes = states.lanes();
    stageFlux = new double[states.element().dimension()][lanes.stride()];
    NonconservativeTerm term = operator.nonconservative();
    products = term == null ? null : new FrozenProducts(operator, term, stages);
    byElement =
        states.elementPass(
            "residualByElement",
            program -> {
              ElementTerms terms = new ElementTerms(states, program);
              program.scatterAdd(terms.tested(terms.weakFlux(), Basis.BERNSTEIN));
            });
  }

  /** Writes Σ w_l u_l. */
  public void integrateValues(double[] weights, double[] out) {
    for (int l = 0; l < weights.length; l++) {
      for (int n = firstField; n < endField; n++) {
        combination.add(weights[l], stages[l].values[n]);
      }
    }
    combination.into(out);
  }

  /** Adds each selected element's ∫ ∇B·Σ w_l A(u_l), for its Bernstein functions B. */
  public void addRates(
      double[] weights, FrozenState frozen, Selection selection, ElementValues out) {
    try (Workspace.Lease flux = states.lease(stageFlux.length)) {
      try (Workspace.Lease ofStage = states.lease(stageFlux.length)) {
        for (int span = 0; span < selection.spanCount(); span++) {
          integrateFlux(
              weights,
              selection.spanStart(span),
              selection.spanEnd(span),
              frozen,
              ofStage.fields(),
              flux.fields());
        }
      }
      ElementTerms.withFlux(byElement, flux.fields(), states.assembly().offsets());
      out.receive(byElement, selection);
    }
    if (products != null) {
      products.addRates(weights, frozen, selection, out);
    }
  }

  /** Writes what leaves through a boundary node, tested with Bernstein. */
  public void boundaryOutflow(double[] weights, FrozenState frozen, int b, double[] out) {
    lanes.clear(out, lanes.at(b));
    if (products != null) {
      products.addOutflow(weights, frozen, b, out);
    }
    for (int l = 0; l < weights.length; l++) {
      for (int n = firstField; n < endField && weights[l] != 0; n++) {
        operator.boundary().addOutflow(b, weights[l], stages[l].rates.boundaryFluxes[n], out);
      }
    }
  }

  /** Writes Σ w_l A(u_l) at one node. */
  void integrateFlux(double[] weights, int node, FrozenState frozen, double[][] out) {
    int at = lanes.at(node);
    for (double[] alongAxis : out) {
      lanes.clear(alongAxis, at);
    }
    for (int l = 0; l < weights.length; l++) {
      for (int n = firstField; n < endField && weights[l] != 0; n++) {
        operator.flux(n).guarded(stages[l].values[n], node, stages[l].time(), frozen, stageFlux, 0);
        for (int axis = 0; axis < out.length; axis++) {
          lanes.addScaled(weights[l], stageFlux[axis], 0, out[axis], at);
        }
      }
    }
  }

  /** The same over a range of nodes. */
  private void integrateFlux(
      double[] weights, int from, int to, FrozenState frozen, double[][] ofStage, double[][] out) {
    double kept = 0;
    for (int l = 0; l < weights.length; l++) {
      for (int n = firstField; n < endField && weights[l] != 0; n++) {
        operator
            .flux(n)
            .guarded(stages[l].values[n], from, to, 0, stages[l].time(), frozen, ofStage);
        for (int axis = 0; axis < out.length; axis++) {
          combination
              .add(weights[l], ofStage[axis])
              .add(kept, out[axis])
              .into(out[axis], lanes.at(from), lanes.at(to));
        }
        kept = 1;
      }
    }
  }
}

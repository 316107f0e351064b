package kindred.internal.residual;

import kindred.internal.element.Basis;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;

/**
 * Values and fluxes integrated over the subtimes, and summed over a range of fields. Only the
 * limiters need them, so they are found afterwards, and the fluxes at selected nodes alone.
 */
public final class TimeIntegrals {
  final double[] fx;
  final double[] fy;

  private final Residual residual;
  private final Stage[] stages;
  private final Lanes lanes;
  private final double[] sumX;
  private final double[] sumY;
  private final Combination combination = new Combination();
  private final Pass byElement;

  public TimeIntegrals(Residual residual, Stage[] stages) {
    this.residual = residual;
    this.stages = stages;
    StateSpace states = residual.states;
    lanes = states.lanes();
    fx = residual.fx;
    fy = residual.fy;
    sumX = new double[lanes.stride()];
    sumY = new double[lanes.stride()];
    byElement =
        states
            .elementPass(
                "residualByElement",
                program -> {
                  ElementTerms terms = new ElementTerms(states, program);
                  program.scatterAdd(terms.tested(terms.weakFlux(), Basis.BERNSTEIN));
                })
            .with(ElementTerms.FLUX_NODES, states.assembly().offsets())
            .with("fx", fx)
            .with("fy", fy);
  }

  /** Integrates the fields from {@code first} to before {@code end}, with one weight a stage. */
  void integrateValues(int first, int end, double[] weights, double[] out) {
    for (int l = 0; l < weights.length; l++) {
      for (int n = first; n < end; n++) {
        combination.add(weights[l], stages[l].values[n]);
      }
    }
    combination.into(out);
  }

  /** Adds each element's share of the integrated weak flux, tested with Bernstein. */
  public void addRates(
      int first, int end, double[] weights, Selection selection, ElementValues out) {
    for (int k = 0; k < selection.nodeCount(); k++) {
      integrateFlux(first, end, weights, lanes.at(selection.node(k)));
    }
    out.receive(byElement, selection);
  }

  /** Writes what leaves through a boundary node, tested with Bernstein. */
  public void boundaryOutflow(int first, int end, double[] weights, int b, double[] out) {
    lanes.clear(out, lanes.at(b));
    for (int l = 0; l < weights.length; l++) {
      for (int n = first; n < end && weights[l] != 0; n++) {
        residual.boundaryIntegrals.addBernstein(b, weights[l], stages[l].boundaryFluxes[n], out);
      }
    }
  }

  /** As {@link #integrateValues}, for their fluxes at one node. */
  void integrateFlux(int first, int end, double[] weights, int at) {
    lanes.clear(sumX, 0);
    lanes.clear(sumY, 0);
    for (int l = 0; l < weights.length; l++) {
      for (int n = first; n < end && weights[l] != 0; n++) {
        residual.fluxes[n].atNode(stages[l].values[n], at, fx, fy);
        lanes.addScaled(weights[l], fx, at, sumX, 0);
        lanes.addScaled(weights[l], fy, at, sumY, 0);
      }
    }
    lanes.copy(sumX, 0, fx, at);
    lanes.copy(sumY, 0, fy, at);
  }
}

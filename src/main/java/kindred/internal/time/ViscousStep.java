package kindred.internal.time;

import kindred.internal.element.Basis;
import kindred.internal.kernel.Lanes;
import kindred.internal.limiter.HighOrderStep;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.ViscousRates;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.viscous.ViscousTerm;

/** Shows the limiter what the viscous term has added in a step, element by element. */
final class ViscousStep implements HighOrderStep {
  private final Discretised scheme;
  private final ViscousTerm term;
  private final ViscousRates rates;
  private final Lanes lanes;

  ViscousStep(Discretised scheme, ViscousTerm term) {
    this.scheme = scheme;
    this.term = term;
    rates = new ViscousRates(scheme.operator(), term, Basis.BERNSTEIN);
    lanes = scheme.operator().states().lanes();
  }

  @Override
  public void writeContributions(
      FrozenState frozen,
      double dt,
      Selection selection,
      double[] penaltyShares,
      ElementValues out) {
    out.clear(selection);
    double[] weights = scheme.tableau().end().weights();
    for (int l = 0; l < weights.length; l++) {
      rates.add(dt * weights[l], scheme.stages().all[l].rates.viscous(term), selection, out);
    }
  }

  @Override
  public void boundaryOutflow(FrozenState frozen, double dt, int b, double[] out) {
    lanes.clear(out, lanes.at(b));
    double[] weights = scheme.tableau().end().weights();
    for (int l = 0; l < weights.length; l++) {
      rates.addOutflow(dt * weights[l], scheme.stages().all[l].rates.viscous(term), b, out);
    }
  }
}

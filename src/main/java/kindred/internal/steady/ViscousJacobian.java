package kindred.internal.steady;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.ViscousRates;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousFluxes;
import kindred.internal.viscous.ViscousTerm;

/**
 * The derivatives of each element's viscous term, by differences, for variables that are scaled by
 * their sizes. Each element has a copy of its values, so one pass varies the same node of them all.
 */
final class ViscousJacobian {
  private static final double STEP = 1e-7;

  /** Takes −∂D/∂u of one node of an element with respect to another, by rows. */
  interface Blocks {
    void add(int element, int i, int j, double[] block);
  }

  private final StateSpace states;
  private final ViscousTerm term;
  private final ViscousRates rates;
  private final ViscousFluxes fluxes;
  private final ElementValues copies;
  private final ElementValues base;
  private final ElementValues[] columns;

  ViscousJacobian(SpatialOperator operator, ViscousTerm term) {
    this.term = term;
    states = operator.states();
    rates = new ViscousRates(operator, term, Basis.NODAL);
    fluxes = term.newFluxes();
    copies = new ElementValues(states);
    base = new ElementValues(states);
    columns = new ElementValues[states.lanes().components()];
    Arrays.setAll(columns, _ -> new ElementValues(states));
  }

  void find(double[] u, double[] sizes, Blocks out) {
    Lanes lanes = states.lanes();
    int[] offsets = states.assembly().offsets();
    int size = states.element().size();
    for (int k = 0; k < offsets.length; k++) {
      lanes.copy(u, offsets[k], copies.values(), lanes.at(k));
    }
    evaluate(base);
    double[] block = new double[lanes.stride() * lanes.stride()];
    for (int j = 0; j < size; j++) {
      for (int c = 0; c < sizes.length; c++) {
        move(u, j, c, STEP * sizes[c]);
        evaluate(columns[c]);
        move(u, j, c, 0);
      }
      for (int k = 0; k < offsets.length; k++) {
        for (int row = 0, at = lanes.at(k); row < sizes.length; row++, at++) {
          for (int c = 0; c < sizes.length; c++) {
            block[row * lanes.stride() + c] =
                (base.values()[at] - columns[c].values()[at]) / (STEP * sizes[row]);
          }
        }
        out.add(k / size, k % size, j, block);
      }
    }
  }

  private void move(double[] u, int j, int c, double by) {
    int[] offsets = states.assembly().offsets();
    for (int k = j; k < offsets.length; k += states.element().size()) {
      copies.values()[states.lanes().at(k) + c] = u[offsets[k] + c] + by;
    }
  }

  private void evaluate(ElementValues out) {
    term.find(0, copies.values(), copies.offsets(), fluxes);
    rates.write(fluxes, out);
  }
}

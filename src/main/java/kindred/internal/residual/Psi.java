package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;

/**
 * Abgrall and Torlo's limited residual, as a correction to the Lax-Friedrichs one: each element's
 * space-time residual is shared out anew, in characteristic variables.
 */
public final class Psi {
  private static final double NEGLIGIBLE = 1e-300;

  private final StateSpace states;
  private final TimeIntegrals integrals;
  private final int fields;
  private final Characteristics characteristics;
  private final ElementValues residuals;
  private final Pass spaceTime;
  private final double[] waves;
  private final int components;

  /** The solution holds the coefficients at the start of each step. */
  public Psi(
      Residual residual,
      Stage[] stages,
      Viscosities viscosities,
      Equation equation,
      double[] solution) {
    states = residual.states;
    fields = residual.fluxes.length;
    integrals = new TimeIntegrals(residual, stages);
    characteristics = new Characteristics(states, equation, solution);
    residuals = new ElementValues(states);
    components = equation.components();
    waves = new double[states.element().size() * components];
    spaceTime =
        states
            .elementPass("spaceTimeResidual", this::define)
            .with(ElementTerms.FLUX_NODES, states.assembly().offsets())
            .with("values", states.scratch(2))
            .with("fx", integrals.fx)
            .with("fy", integrals.fy)
            .with("viscosities", viscosities.values);
  }

  /**
   * Writes what limiting adds to the increment of u up to a subtime. Collective.
   *
   * @param weights those of the stages in the integral up to that subtime
   * @param increment as it stood after the previous correction
   */
  public void correction(double[] weights, double[] increment, double[] out) {
    integrals.integrateValues(0, fields, weights, states.scratch(2));
    for (int node = 0; node < states.space().nodeCount(); node++) {
      integrals.integrateFlux(0, fields, weights, states.lanes().at(node));
    }
    residuals.receive(spaceTime.with("increment", increment));
    Arrays.fill(out, 0);
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      limit(e, out);
    }
    states.assembly().finish(out);
    Lanes lanes = states.lanes();
    for (int node = 0; node < states.space().nodeCount(); node++) {
      for (int c = 0; c < components; c++) {
        out[lanes.at(node) + c] *= -states.inverseLumped()[node];
      }
    }
  }

  private void limit(int e, double[] out) {
    int size = states.element().size();
    double[] values = residuals.values();
    characteristics.moveTo(e);
    for (int i = 0; i < size; i++) {
      characteristics.toWaves(values, residuals.at(e, i), waves, i * components);
    }
    for (int wave = 0; wave < components; wave++) {
      replaceByChange(wave);
    }
    for (int i = 0; i < size; i++) {
      characteristics.fromWaves(waves, i * components, values, residuals.at(e, i));
      states.assembly().add(e, i, 1, values, residuals.at(e, i), out);
    }
  }

  /** Only nodes whose residual has the sign of the total get a share; then the two are blended. */
  private void replaceByChange(int wave) {
    double total = 0;
    double size = 0;
    for (int k = wave; k < waves.length; k += components) {
      total += waves[k];
      size += Math.abs(waves[k]);
    }
    boolean balanced = Math.abs(total) < NEGLIGIBLE;
    double unblended = balanced ? 1 : 1 - Math.abs(total) / size;
    double kept = balanced ? 0 : 2 * Math.abs(total) / (size + Math.abs(total));
    for (int k = wave; k < waves.length; k += components) {
      double limited = (waves[k] > 0) == (total > 0) ? kept * waves[k] : 0;
      waves[k] = unblended * (limited - waves[k]);
    }
  }

  private void define(Program program) {
    ReferenceElement element = states.element();
    ElementTerms terms = new ElementTerms(states, program);
    Value[] residual =
        LinearMap.apply(
            program,
            Basis.BERNSTEIN.moments(element.lower(), element).transpose(),
            terms.divergence());
    Value lumped = states.volume(program).times(program.constant(1.0 / element.size()));
    ElementTerms.addScaled(residual, lumped, states.gather(program, "increment"));
    terms.addViscosity(residual, 1);
    program.scatter(residual);
  }
}

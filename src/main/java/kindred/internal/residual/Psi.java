package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.LinearMap;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Abgrall and Torlo's limited residual, as a correction to the Lax-Friedrichs one: each element's
 * space-time residual is shared out anew, in characteristic variables.
 */
public final class Psi {
  private static final double NEGLIGIBLE = 1e-300;
  private static final KernelInput.Array INCREMENT = new KernelInput.Array("increment");

  private final StateSpace states;
  private final TimeIntegrals integrals;

  private final Characteristics characteristics;
  private final ElementValues residuals;
  private final Pass spaceTime;
  private final double[] waves;
  private final int components;

  public Psi(SpatialOperator operator, Stage[] stages, Equation equation) {
    states = operator.states();
    integrals = new TimeIntegrals(operator, stages, 0, stages[0].values.length);
    characteristics = new Characteristics(states, equation);
    residuals = new ElementValues(states);
    components = equation.components();
    waves = new double[states.element().size() * components];
    spaceTime = states.elementPass("spaceTimeResidual", this::define);
  }

  /**
   * Writes what limiting adds to the increment of u up to a subtime. Collective.
   *
   * @param weights those of the stages in the integral up to that subtime
   * @param increment as it stood after the previous correction
   */
  public void correction(double[] weights, double[] increment, FrozenState frozen, double[] out) {
    try (Workspace.Lease values = states.lease(1);
        Workspace.Lease flux = states.lease(states.element().dimension())) {
      integrals.integrateValues(weights, values.field(0));
      for (int node = 0; node < states.space().nodeCount(); node++) {
        integrals.integrateFlux(weights, node, frozen, flux.fields());
      }
      residuals.receive(
          ElementTerms.withFlux(spaceTime, flux.fields(), states.assembly().offsets())
              .with(ElementTerms.VALUES, values.field(0))
              .with(ElementTerms.VISCOSITIES, frozen.viscosities)
              .with(INCREMENT, increment));
    }
    Arrays.fill(out, 0);
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      characteristics.moveTo(e, frozen.coefficients);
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
    Operand[] residual =
        LinearMap.apply(
            program,
            Basis.BERNSTEIN.moments(element.lower(), element).transpose(),
            terms.divergence());
    Operand lumped = states.volume(program).times(program.constant(1.0 / element.size()));
    ElementTerms.addScaled(residual, lumped, states.gather(program, INCREMENT));
    terms.addViscosity(residual, 1);
    program.scatter(residual);
  }
}

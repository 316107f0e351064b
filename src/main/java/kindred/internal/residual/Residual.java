package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** The Galerkin residual in weak form, with jumps, boundary fluxes and, if given, viscosity. */
public final class Residual {
  final StateSpace states;
  final Flux[] fluxes;
  final Jumps jumps;
  final BoundaryIntegrals boundaryIntegrals;

  /** Work space for the flux at the nodes. */
  final double[] fx;

  final double[] fy;

  private final BoundaryFluxes boundary;
  private final Pass elements;

  /** There is one flux for each field of a stage. */
  public Residual(
      StateSpace states,
      Flux[] fluxes,
      BoundaryFluxes boundary,
      Jumps jumps,
      @Nullable Viscosities viscosities) {
    this.states = states;
    this.fluxes = fluxes;
    this.boundary = boundary;
    this.jumps = jumps;
    boundaryIntegrals = new BoundaryIntegrals(states);
    fx = states.scratch(0);
    fy = states.scratch(1);
    boolean kinetic = fluxes[0] instanceof Velocity;
    boolean viscous = viscosities != null;
    String name = (kinetic ? "transport" : "residual") + jumps.orders() + (viscous ? "_lxf" : "");
    elements = states.elementPass(name, program -> define(program, kinetic, viscous));
    jumps.supply(elements).with("fx", fx).with("fy", fy);
    if (viscosities != null) {
      elements.with("viscosities", viscosities.values);
    }
  }

  /** Finds a stage's rates from its values. Collective. */
  public void evaluate(Stage stage) {
    boundary.evaluate(stage);
    for (int n = 0; n < fluxes.length; n++) {
      double[] values = stage.values[n];
      if (fluxes[n] instanceof GuardedFlux law) {
        law.atAllNodes(values, fx, fy);
      } else if (fluxes[n] instanceof Velocity velocity) {
        elements.with("velocity", velocity.vector);
      }
      jumps.measure(values);
      Arrays.fill(stage.rates[n], 0);
      boundaryIntegrals.subtract(stage.boundaryFluxes[n], stage.rates[n]);
      states.assembly().sumElements(elements.with("values", values), stage.rates[n]);
    }
  }

  /** Writes the rates that the jumps alone give a field. Collective. */
  public void penalty(double[] values, double[] rates) {
    Arrays.fill(fx, 0);
    Arrays.fill(fy, 0);
    Arrays.fill(rates, 0);
    jumps.measure(values);
    elements.with("values", fx).with("velocity", fx);
    states.assembly().sumElements(elements, rates);
  }

  private void define(Program program, boolean kinetic, boolean viscous) {
    ElementTerms terms = new ElementTerms(states, program);
    Value[][] alongEdges = kinetic ? terms.weakTransport() : terms.weakFlux();
    jumps.addPenalty(program, alongEdges);
    Value[] rates = terms.tested(alongEdges, states.basis());
    if (viscous) {
      terms.addViscosity(rates, -1);
    }
    program.scatterAdd(rates);
  }
}

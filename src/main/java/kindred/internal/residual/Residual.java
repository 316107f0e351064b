package kindred.internal.residual;

import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Block;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** The Galerkin residual in weak form, with boundary fluxes and, if given, viscosity. */
public final class Residual {
  final StateSpace states;
  final Flux[] fluxes;
  final BoundaryIntegrals boundaryIntegrals;

  /** Work space for the flux at the nodes. */
  final double[] fx;

  final double[] fy;
  private final BoundaryFluxes boundary;
  private final Pass elements;
  private final Block.Work prepare = this::prepare;
  private double[] values = {};
  private double[] rates = {};
  private double[] boundaryFluxes = {};

  /** There is one flux for each field of a stage. */
  public Residual(
      StateSpace states,
      Flux[] fluxes,
      BoundaryFluxes boundary,
      @Nullable Viscosities viscosities) {
    this.states = states;
    this.fluxes = fluxes;
    this.boundary = boundary;
    boundaryIntegrals = new BoundaryIntegrals(states);
    fx = states.scratch(0);
    fy = states.scratch(1);
    boolean kinetic = fluxes[0] instanceof Velocity;
    boolean viscous = viscosities != null;
    String name = (kinetic ? "transport" : "residual") + (viscous ? "_lxf" : "");
    elements = states.elementPass(name, program -> define(program, kinetic, viscous));
    elements.with(ElementTerms.FLUX_NODES, states.assembly().nearOffsets());
    elements.with("fx", fx).with("fy", fy);
    if (viscosities != null) {
      elements.with("viscosities", viscosities.values);
    }
  }

  /** Finds a stage's rates from its values. Overwrites all scratch fields. Collective. */
  public void evaluate(Stage stage) {
    boundary.evaluate(stage);
    for (int n = 0; n < fluxes.length; n++) {
      values = stage.values[n];
      rates = stage.rates[n];
      boundaryFluxes = stage.boundaryFluxes[n];
      if (fluxes[n] instanceof Velocity velocity) {
        elements.with("velocity", velocity.vector);
      }
      states.assembly().sum(prepare, elements.with("values", values), rates, Block.Work.NONE);
    }
  }

  private void prepare(Block block) {
    if (fluxes[0] instanceof GuardedFlux law) {
      Lanes lanes = states.lanes();
      int from = lanes.at(block.from());
      int near = lanes.at(block.from() + block.shift());
      int length = lanes.at(block.to()) - from;
      System.arraycopy(values, from, states.scratch(2), near, length);
      law.overRange(states.scratch(2), near, near + length, near - from, fx, fy);
    }
    if (block.isSeams()) {
      boundaryIntegrals.subtract(boundaryFluxes, rates);
    }
  }

  private void define(Program program, boolean kinetic, boolean viscous) {
    ElementTerms terms = new ElementTerms(states, program);
    Value[] sums = terms.tested(kinetic ? terms.weakTransport() : terms.weakFlux(), states.basis());
    if (viscous) {
      terms.addViscosity(sums, -1);
    }
    program.scatterAdd(sums);
  }
}

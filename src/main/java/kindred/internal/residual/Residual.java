package kindred.internal.residual;

import java.util.Objects;
import kindred.internal.kernel.Pass;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Block;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Sum;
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
  private final Sum sum;
  private @Nullable Stage stage;
  private int field;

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
    sum = new Sum(this::prepare, elements, Block.Work.NONE);
    if (viscosities != null) {
      elements.with("viscosities", viscosities.values);
    }
  }

  /**
   * The sum that finds a field's rates from its values, and overwrites all scratch fields. A
   * stage's first field must come first.
   */
  public Sum rates(Stage stage, int field) {
    this.stage = stage;
    this.field = field;
    if (fluxes[field] instanceof Velocity velocity) {
      elements.with("velocity", velocity.vector);
    }
    elements.with("values", stage.values[field]);
    return sum.into(stage.rates[field]);
  }

  private void prepare(Block block) {
    Stage present = Objects.requireNonNull(stage);
    if (fluxes[field] instanceof GuardedFlux law) {
      law.overNodes(present.values[field], block.from(), block.to(), block.shift(), fx, fy);
    }
    if (block.isSeams()) {
      if (field == 0) {
        boundary.evaluate(present);
      }
      boundaryIntegrals.subtract(present.boundaryFluxes[field], present.rates[field]);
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

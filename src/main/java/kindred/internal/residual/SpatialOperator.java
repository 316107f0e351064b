package kindred.internal.residual;

import kindred.internal.kernel.Combination;
import kindred.internal.space.Bed;
import kindred.internal.space.Block;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side L of M du/dt = L(t, u): the sum of a boundary term, transport and the jump
 * penalty. A state is one field at epsilon = 0, and otherwise one for each kinetic velocity.
 */
public final class SpatialOperator {
  private final StateSpace states;
  private final BoundaryTerm boundary;
  private final TransportTerm[] transports;
  private final JumpPenalty penalty;
  private final @Nullable Bed bed;
  private @Nullable TransportTerm inviscid;
  private final double[] outflow;
  private final Combination sum = new Combination();

  /** There is one transport term for each field. */
  public SpatialOperator(
      StateSpace states,
      BoundaryTerm boundary,
      TransportTerm[] transports,
      JumpPenalty penalty,
      @Nullable Bed bed) {
    this.bed = bed;
    this.states = states;
    this.boundary = boundary;
    this.transports = transports;
    this.penalty = penalty;
    outflow = states.lanes().allocate(states.space().boundary().count());
  }

  /** Finds L(t, u) for any state in the working basis. Collective. */
  public void apply(double time, double[][] u, FrozenState frozen, Rates out) {
    findFluxes(time, u, frozen, out);
    for (int n = 0; n < u.length; n++) {
      for (Block block : states.assembly().walk()) {
        applyGalerkin(block, time, u, n, frozen, out);
      }
      try (Workspace.Lease level = states.lease(1)) {
        withBed(sum.add(u[n])).into(level.field(0));
        penalty.apply(level.field(0), frozen.penaltySpeed(), out.atNodes[n]);
      }
    }
  }

  /**
   * Finds the boundary fluxes of a state. With a viscous term it finds that term's too, and reads
   * all nodes.
   */
  public void findFluxes(double time, double[][] u, FrozenState frozen, Rates out) {
    boundary.findFluxes(time, u, frozen, out);
    ViscousTerm term = viscous();
    if (term != null) {
      term.find(time, u[0], out.viscous(term));
      transports[0].take(out);
    }
  }

  /** Finds L(t, u) without the penalty and the viscous term, at epsilon = 0. Collective. */
  public void applyInviscid(double time, double[][] u, FrozenState frozen, Rates out) {
    if (inviscid == null) {
      inviscid = new TransportTerm(states, flux(0), false, null);
    }
    boundary.findFluxes(time, u, frozen, out);
    for (Block block : states.assembly().walk()) {
      states.assembly().clear(out.atNodes[0], block.begun());
      boundary.add(block, out.boundaryFluxes[0], out.atNodes[0]);
      inviscid.add(block, time, u[0], frozen, out.atNodes[0]);
    }
  }

  public @Nullable ViscousTerm viscous() {
    return transports[0].viscous;
  }

  /** Adds the bed to a sum in the working basis, since the penalty acts on the level. */
  public Combination withBed(Combination depth) {
    return bed == null ? depth : depth.add(bed.values);
  }

  /**
   * One block's share of a field's L(t, u) without the penalty, for schedules that do more work in
   * the same walk. The rates must hold the {@link #findFluxes fluxes} of this state.
   */
  public void applyGalerkin(
      Block block, double time, double[][] u, int field, FrozenState frozen, Rates out) {
    double[] rates = out.atNodes[field];
    states.assembly().clear(rates, block.begun());
    ViscousTerm term = viscous();
    if (term == null) {
      boundary.add(block, out.boundaryFluxes[field], rates);
    } else if (block.kind() == Block.Kind.FIRST) {
      boundary.add(block, wholeOutflow(out), rates);
    }
    transports[field].add(block, time, u[field], frozen, rates);
  }

  /** The law's outward flux at the boundary nodes, viscous and inviscid, until the next call. */
  public double[] wholeOutflow(Rates of) {
    ViscousTerm term = viscous();
    if (term == null) {
      return of.boundaryFluxes[0];
    }
    sum.add(of.boundaryFluxes[0]).add(of.viscous(term).onBoundary).into(outflow);
    return outflow;
  }

  public StateSpace states() {
    return states;
  }

  public BoundaryTerm boundary() {
    return boundary;
  }

  public JumpPenalty penalty() {
    return penalty;
  }

  Flux flux(int field) {
    return transports[field].flux;
  }

  @Nullable NonconservativeTerm nonconservative() {
    return transports[0].nonconservative;
  }
}

package kindred.internal.residual;

import kindred.internal.kernel.Combination;
import kindred.internal.space.Bed;
import kindred.internal.space.Block;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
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
  }

  /** Finds L(t, u) for any state in the working basis. Collective. */
  public void apply(double time, double[][] u, FrozenState frozen, Rates out) {
    boundary.findFluxes(time, u, frozen, out);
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

  /** Adds the bed to a sum in the working basis, since the penalty acts on the level. */
  public Combination withBed(Combination depth) {
    return bed == null ? depth : depth.add(bed.values);
  }

  /**
   * One block's share of a field's L(t, u) without the penalty, for schedules that do more work in
   * the same walk. The rates must hold the boundary fluxes of this state.
   */
  public void applyGalerkin(
      Block block, double time, double[][] u, int field, FrozenState frozen, Rates out) {
    double[] rates = out.atNodes[field];
    states.assembly().clear(rates, block.begun());
    boundary.add(block, out.boundaryFluxes[field], rates);
    transports[field].add(block, time, u[field], frozen, rates);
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

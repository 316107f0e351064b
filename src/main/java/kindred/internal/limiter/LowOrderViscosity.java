package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.Workspace;

/**
 * Gives the low-order step the viscous term, so that limiting transport takes no friction away. The
 * term's own stiffness matrix does not keep states admissible, so it is scaled down by element
 * where it would take half of a positive quantity.
 */
final class LowOrderViscosity {
  private final Region region;
  private final Antidiffusion parts;
  private final Floors floors;

  LowOrderViscosity(Region region, LocalBounds local, LimiterState state) {
    this.region = region;
    parts = new Antidiffusion(region);
    floors = new Floors(region, parts, local, state, null);
  }

  /** Adds the term to the low-order state, and tells whether it had to be cut. Collective. */
  boolean add(HighOrderStep viscous, FrozenState frozen, double dt, double[] low) {
    Lanes lanes = region.states.lanes();
    parts.startFrom(viscous, frozen, dt, 1);
    try (Workspace.Lease lease = region.states.lease(1)) {
      double[] diffused = lease.field(0);
      parts.apply(low, diffused);
      // The rim has the high-order state, and so the term already.
      for (int k = 0; k < region.selection.nodeCount(); k++) {
        int node = region.selection.node(k);
        if (!region.isMarked(node)) {
          lanes.copy(low, lanes.at(node), diffused, lanes.at(node));
        }
      }
      boolean cut = floors.hold(low, null, diffused);
      region.copy(diffused, low);
      return cut;
    }
  }
}

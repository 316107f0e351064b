package kindred.internal.residual;

import java.util.Arrays;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousFluxes;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/** What the spatial operator gives for a state, with one array for each transported field. */
public final class Rates {
  /** L(u) at the nodes, which is minus the residual: M du/dt = L(u). */
  public final double[][] atNodes;

  /** The outward fluxes at the boundary nodes, which L(u) includes. */
  public final double[][] boundaryFluxes;

  private @Nullable ViscousFluxes viscous;

  public Rates(StateSpace states, double[][] atNodes) {
    this.atNodes = atNodes;
    boundaryFluxes = new double[atNodes.length][];
    Arrays.setAll(boundaryFluxes, _ -> states.lanes().allocate(states.space().boundary().count()));
  }

  /** The fluxes of the viscous term, which the boundary fluxes leave out. */
  public ViscousFluxes viscous(ViscousTerm term) {
    if (viscous == null) {
      viscous = term.newFluxes();
    }
    return viscous;
  }
}

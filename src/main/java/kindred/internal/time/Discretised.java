package kindred.internal.time;

import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.Supg;
import kindred.internal.space.LumpedSweep;
import org.jspecify.annotations.Nullable;

/**
 * What every integrator works with.
 *
 * @param closing the sweep with the lumped mass that makes a step conserve
 * @param supg the streamline-upwind term, which needs a slope and so is no part of the operator
 */
public record Discretised(
    SpatialOperator operator,
    LumpedSweep closing,
    DecTableau tableau,
    Stages stages,
    @Nullable Supg supg) {}

package kindred.internal.time;

import kindred.internal.residual.FrozenState;

/** Finds the state at the end of a step, and leaves the present one as it is. */
public sealed interface Integrator
    permits DeferredCorrection, ImplicitDiffusion, ImexDeferredCorrection, PublishedIteration {
  /**
   * Writes the state's next u and f − M(u). Collective.
   *
   * @param frozen the same state, with the speeds that hold during the step
   * @param limit false to pass over the limiter
   */
  void step(State state, FrozenState frozen, double dt, boolean limit);

  /** Those of the last step. */
  Stages stages();
}

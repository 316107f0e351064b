package kindred.internal.time;

import kindred.internal.limiter.Limiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.Workspace;
import org.jspecify.annotations.Nullable;

/** The default step at epsilon = 0. The numbers are those of the equations in docs/method.md. */
public final class DeferredCorrection implements Integrator {
  private final Discretised scheme;
  private final FusedPasses passes;
  private final @Nullable Limiter limiter;
  private final double[] increment;
  private final double[] jumps;
  private final ClosedStep closed;

  /** Collective. */
  public DeferredCorrection(Discretised scheme, ChebyshevSweeps mass, @Nullable Limiter limiter) {
    this.limiter = limiter;
    this.scheme = scheme;
    passes = new FusedPasses(scheme, mass, null);

    increment = scheme.operator().states().newField();
    jumps = scheme.operator().penalty().keptJumps();

    closed = new ClosedStep(scheme, new double[][] {increment}, 0, 1, jumps, null);
  }

  @Override
  public Stages stages() {
    return scheme.stages();
  }

  @Override
  public void step(State state, FrozenState frozen, double dt, boolean limit) {
    DecTableau tableau = scheme.tableau();
    try (var _ = scheme.stages().leaseRates()) {
      // (1) M k_0 = L(t, u_0)
      passes.findFirstSlope(state, frozen, dt);
      for (int r = 0; r < tableau.rounds().size(); r++) {
        // (2) u_m = u_0 + Δt Σ a_l (k_l + s_l), and (3) M k_m = L(t_m, u_m)
        passes.correct(tableau.rounds().get(r), state, frozen, dt);
      }
      close(state, frozen, dt);
    }
    finish(state, frozen, dt, limit);
  }

  /** Ends the unlimited step, from the stages' slopes and rates. */
  void close(State state, FrozenState frozen, double dt) {
    // (4) δ = Δt Σ b_l k_l, and the jumps of u_0 + δ
    passes.measureEnd(0, dt, increment, jumps);
    try (Workspace.Lease rates = scheme.operator().states().lease(1)) {
      // (5) M δ = r, with r = Δt Σ b_l L_l + Δt J(u_0 + δ)
      passes.solveIncrement(0, frozen, dt, jumps, rates.field(0), increment);
      // (6) u = u_0 + δ + C⁻¹ (r − M δ)
      scheme.closing().sweep(rates.field(0), increment, state.u, state.nextU);
    }
  }

  /** Limits the step, once the rates have been given back, and adds the source. */
  void finish(State state, FrozenState frozen, double dt, boolean limit) {
    // (7) The limiter repairs u where it is rough or inadmissible.
    if (limiter != null && limit) {
      limiter.limit(closed, frozen, dt, state.nextU);
    }
    // (8) u ← u + Δt Σ b_l s_l
    scheme
        .stages()
        .addSource(scheme.tableau(), frozen, dt, null, limit ? limiter : null, state.nextU);
  }
}

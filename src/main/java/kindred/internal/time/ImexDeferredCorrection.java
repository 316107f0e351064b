package kindred.internal.time;

import java.util.List;
import kindred.internal.limiter.Limiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.DecTableau.Update;
import org.jspecify.annotations.Nullable;

/**
 * The default step at epsilon &gt; 0: transport of each distribution is explicit, and relaxation is
 * implicit. The numbers are those of the equations in docs/method.md.
 */
public final class ImexDeferredCorrection implements Integrator {
  private final Discretised scheme;
  private final FusedPasses passes;
  private final Relaxation relaxation;
  private final FieldTransport transport;

  /** Collective. */
  public ImexDeferredCorrection(
      Discretised scheme, ChebyshevSweeps mass, Relaxation relaxation, @Nullable Limiter limiter) {
    this.scheme = scheme;
    this.relaxation = relaxation;
    passes = new FusedPasses(scheme, mass, relaxation);
    transport = new FieldTransport(scheme, relaxation, limiter);
  }

  @Override
  public Stages stages() {
    return scheme.stages();
  }

  @Override
  public void step(State state, FrozenState frozen, double dt, boolean limit) {
    DecTableau tableau = scheme.tableau();
    Stages stages = scheme.stages();
    StateSpace states = scheme.operator().states();
    try (var _ = stages.leaseRates()) {
      // f_0 = M(u) + (f − M(u)), and (1) for each velocity
      relaxation.start(state, frozen, dt);
      passes.findFirstSlope(state, frozen, dt);
      for (int r = 0; r < tableau.rounds().size(); r++) {
        // (2) gives g_m, the relaxation (9) takes it to f_m, and (3) finds its slopes.
        passes.correct(tableau.rounds().get(r), state, frozen, dt);
      }
      // (4) to (6) for each velocity
      for (int n = 0; n < stages.fields(); n++) {
        double[] increment = transport.increments[n];
        try (Workspace.Lease jumps = scheme.operator().penalty().leaseJumps()) {
          passes.measureEnd(n, dt, increment, jumps.field(0));
          try (Workspace.Lease rates = states.lease(1)) {
            passes.solveIncrement(n, frozen, dt, jumps.field(0), rates.field(0), increment);
            scheme.closing().sweep(rates.field(0), increment, null, transport.closed[n]);
          }
        }
      }
    }
    // Relaxation conserves u, so u follows from the transport alone, with (7) and (8).
    transport.sum(state, frozen, dt, limit);
    stages.addSource(tableau, frozen, dt, null, limit ? transport.limiter : null, state.nextU);
    // (9) once more, from the closed transport, gives f − M(u) at the end.
    for (int n = 0; n < stages.fields(); n++) {
      stages.place(tableau.end(), dt, null, n, transport.closed[n]);
    }
    List<Update> last = tableau.last().updates();
    for (int k = 1; k < last.size(); k++) {
      stages.predict(last.get(k), dt, null, 0, states.space().nodeCount());
    }
    relaxation.finish(frozen, dt, state.nextOffEquilibrium);
  }
}

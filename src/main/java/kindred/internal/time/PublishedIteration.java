package kindred.internal.time;

import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.limiter.Limiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Supg;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.DecTableau.Update;
import org.jspecify.annotations.Nullable;

/**
 * Abgrall and Torlo's iteration, at any epsilon: each correction takes one sweep with the lumped
 * mass C, and every residual has the jumps. The numbers are those of docs/method.md.
 */
public final class PublishedIteration implements Integrator {
  private final Discretised scheme;
  private final StateSpace states;
  private final Stages stages;
  private final @Nullable Relaxation relaxation;
  private final @Nullable PsiCorrection psi;
  private final FieldTransport transport;
  private final Combination sum = new Combination();

  /** Collective. The relaxation is null at epsilon = 0. */
  public PublishedIteration(
      Discretised scheme,
      @Nullable Relaxation relaxation,
      @Nullable PsiCorrection psi,
      @Nullable Limiter limiter) {
    this.scheme = scheme;
    this.relaxation = relaxation;
    this.psi = psi;
    states = scheme.operator().states();
    stages = scheme.stages();
    transport = new FieldTransport(scheme, relaxation, limiter);
  }

  @Override
  public Stages stages() {
    return scheme.stages();
  }

  @Override
  public void step(State state, FrozenState frozen, double dt, boolean limit) {
    DecTableau tableau = scheme.tableau();
    try (var _ = stages.leaseRates()) {
      if (relaxation != null) {
        relaxation.start(state, frozen, dt);
      }
      // (1), with the lumped sweep (10) from zero
      findSlope(tableau.start(), state, frozen, dt);
      for (int r = 0; r < tableau.rounds().size(); r++) {
        // (2) and (9) at every subtime, and then (10) there and at the start
        DecTableau.Round round = tableau.rounds().get(r);
        predict(round, r == 0, frozen, dt);
        for (int k = 0; k < round.updates().size(); k++) {
          findSlope(round.updates().get(k), state, frozen, dt);
        }
        for (int n = 0; n < stages.fields(); n++) {
          Stage start = stages.all[0];
          scheme.closing().solve(start.rates.atNodes[n], start.slopes[n], round.sweepsOfStart());
        }
      }
      // The last correction is the closing sweep (6), which (7) and (8) follow.
      if (psi != null) {
        psi.prepare(tableau.last(), tableau.rounds().isEmpty(), frozen, dt);
      }
      close(tableau.end(), dt);
      transport.sum(state, frozen, dt, limit);
      stages.addSource(
          tableau,
          frozen,
          dt,
          change(tableau.end()),
          limit ? transport.limiter : null,
          state.nextU);
      if (relaxation != null) {
        placeLastStages(dt);
        relaxation.finish(frozen, dt, state.nextOffEquilibrium);
      }
    }
  }

  private void predict(DecTableau.Round round, boolean first, FrozenState frozen, double dt) {
    int nodes = states.space().nodeCount();
    if (psi != null) {
      psi.prepare(round, first, frozen, dt);
    }
    stages.solveSource(round, frozen, dt, 0, nodes);
    for (int k = 0; k < round.updates().size(); k++) {
      Update update = round.updates().get(k);
      stages.predict(update, dt, change(update), 0, nodes);
    }
    if (relaxation != null) {
      relaxation.relax(0, nodes, frozen, dt);
    }
  }

  /** (10): k_m ← k_m + C⁻¹ (L(t_m, u_m) + J(u_m) − M k_m). */
  private void findSlope(Update update, State state, FrozenState frozen, double dt) {
    Stage stage = stages.visit(update, frozen, dt);
    scheme.operator().apply(stage.time(), stage.values, frozen, stage.rates);
    Supg supg = scheme.supg();
    for (int n = 0; n < stages.fields(); n++) {
      stages.guessSlope(update, n, state, 0, states.space().nodeCount());
      scheme.closing().solve(stage.rates.atNodes[n], stage.slopes[n], update.sweeps());
      if (supg != null) {
        supg.stabilise(stage, n, frozen);
        scheme.closing().solve(stage.rates.atNodes[n], stage.slopes[n], update.sweeps());
      }
    }
    stages.evaluateSource(update.stage());
  }

  /** Finds each field's transport up to a subtime. */
  private void close(Update update, double dt) {
    try (Workspace.Lease rates = states.lease(1)) {
      for (int n = 0; n < stages.fields(); n++) {
        stages.addSlopes(sum, update, dt, n).into(transport.increments[n]);
        stages.addRates(sum, update, dt, n).into(rates.field(0));
        scheme.closing().sweep(rates.field(0), transport.increments[n], null, transport.closed[n]);
      }
    }
  }

  /** Finds g at every subtime. The transport up to the end is at hand, and comes first. */
  private void placeLastStages(double dt) {
    List<Update> last = scheme.tableau().last().updates();
    for (int k = 0; k < last.size(); k++) {
      if (k > 0) {
        close(last.get(k), dt);
      }
      for (int n = 0; n < stages.fields(); n++) {
        stages.place(last.get(k), dt, change(last.get(k)), n, transport.closed[n]);
      }
    }
  }

  private double @Nullable [] change(Update update) {
    return psi == null ? null : psi.changes[update.stage()];
  }
}

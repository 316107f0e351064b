package kindred.internal.time;

import kindred.internal.kernel.Combination;
import kindred.internal.limiter.Limiter;
import kindred.internal.limiter.SourceLimiter;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Stage;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.DecTableau.Update;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a step, and the sums over them that a {@link DecTableau} prescribes. Stage 0 is the
 * start. Each kinetic distribution takes an equal share of whatever acts on u as a whole.
 */
public final class Stages {
  final Stage[] all;

  private final StateSpace states;
  private final @Nullable SourceStages source;
  private final @Nullable SourceLimiter sourceLimiter;

  private final Combination sum = new Combination();

  public Stages(
      StateSpace states,
      State state,
      DecTableau tableau,
      @Nullable SourceTerm source,
      @Nullable SourceLimiter sourceLimiter) {
    this.states = states;
    this.sourceLimiter = sourceLimiter;
    int velocities = state.offEquilibrium.length;
    all = new Stage[tableau.subtimes().count() + 1];
    for (int m = 0; m < all.length; m++) {
      boolean isState = m == 0 && velocities == 0;
      double[][] values =
          isState ? new double[][] {state.values} : states.newFields(Math.max(velocities, 1));
      all[m] = new Stage(states, values, new double[values.length][]);
    }
    this.source = source == null ? null : new SourceStages(states, source, all, tableau);
  }

  int fields() {
    return all[0].values.length;
  }

  /**
   * Borrows the fields for all stages' rates at the nodes. They are spent once a step is closed, so
   * the limiter can then work in the same memory.
   */
  Workspace.Lease leaseRates() {
    Workspace.Lease lease = states.lease(all.length * fields());
    for (int m = 0; m < all.length; m++) {
      System.arraycopy(lease.fields(), m * fields(), all[m].rates.atNodes, 0, fields());
    }
    return lease;
  }

  /** The stage that an update finds, moved to its time. */
  Stage visit(Update update, FrozenState frozen, double dt) {
    Stage stage = all[update.stage()];
    stage.moveTo(frozen.time() + update.subtime() * dt);
    return stage;
  }

  /** Solves for a stiff source at a round's stages, before they are predicted at some nodes. */
  void solveSource(DecTableau.Round round, FrozenState frozen, double dt, int from, int to) {
    if (source != null) {
      source.solve(round, frozen, dt, null, from, to);
    }
  }

  /** Writes u_m = u_0 + Δt Σ a_l (k_l + s_l), plus any further change of u, at some nodes. */
  void predict(Update update, double dt, double @Nullable [] change, int from, int to) {
    for (int n = 0; n < fields(); n++) {
      addSlopes(sum.add(all[0].values[n]), update, dt, n);
      addForcing(update, dt, change, 1.0 / fields());
      sum.into(all[update.stage()].values[n], states.lanes().at(from), states.lanes().at(to));
    }
  }

  /** Writes u_m = u_0 + Δt Σ a_l s_l, plus what the spatial terms have changed. */
  void displace(Update update, double dt, double[] change) {
    sum.add(all[0].values[0]);
    addForcing(update, dt, change, 1);
    sum.into(all[update.stage()].values[0]);
  }

  /** As {@link #predict}, from the Bernstein coefficients of a field's transport in place of k. */
  void place(Update update, double dt, double @Nullable [] change, int n, double[] transport) {
    try (Workspace.Lease values = states.lease(1)) {
      states.fromBernstein(transport, values.field(0));
      sum.add(all[0].values[n]).add(values.field(0));
      addForcing(update, dt, change, 1.0 / fields());
      sum.into(all[update.stage()].values[n]);
    }
  }

  /** Writes the slope from which an update's mass solve starts, at some nodes. */
  void guessSlope(Update update, int n, State state, int from, int to) {
    DecTableau.Guess guess = update.guess();
    if (guess.isOwnSlope(update.stage())) {
      return;
    }
    for (int l = 0; l < all.length; l++) {
      sum.add(guess.stages()[l], all[l].slopes[n]);
    }
    if (guess.earlierFirst() != 0) {
      // The slope at the start stands in where no earlier one has been kept.
      boolean kept = state.steps() > 0 && n < state.firstSlopes.length;
      sum.add(guess.earlierFirst(), kept ? state.firstSlopes[n] : all[0].slopes[n]);
    }
    if (guess.earlierLast() != 0) {
      sum.add(guess.earlierLast(), state.lastSlopes[n]);
    }
    sum.into(all[update.stage()].slopes[n], states.lanes().at(from), states.lanes().at(to));
  }

  /** Finds s_m = S(u_m, x, t_m), after a stage has changed. */
  void evaluateSource(int m) {
    if (source != null) {
      source.evaluate(m);
    }
  }

  /**
   * Adds the source, and any further change, to the Bernstein coefficients of the transported u.
   *
   * @param limiter the one that has limited the transport, if any
   */
  void addSource(
      DecTableau tableau,
      FrozenState frozen,
      double dt,
      double @Nullable [] change,
      @Nullable Limiter limiter,
      double[] u) {
    if (change == null && source == null) {
      return;
    }
    try (Workspace.Lease work = states.lease(2)) {
      double[] values = work.field(0);
      double[] coefficients = work.field(1);
      if (change != null) {
        states.toBernstein(change, coefficients);
        sum.add(u).add(coefficients).into(u);
      }
      if (source != null && sourceLimiter != null) {
        if (source.isImplicit()) {
          states.fromBernstein(u, values);
          source.solve(tableau.last(), frozen, dt, values, 0, states.space().nodeCount());
        }
        source.add(sum, tableau.end(), dt, 1);
        sum.into(values);
        states.toBernstein(values, coefficients);
        sum.add(u).into(values);
        sum.add(u).add(coefficients).into(u);
        sourceLimiter.repair(frozen, dt, values, limiter, u);
      }
    }
  }

  /** Adds Δt Σ a_l k_l of one field to a sum. */
  Combination addSlopes(Combination to, Update update, double dt, int n) {
    for (int l = 0; l < all.length; l++) {
      to.add(dt * update.weights()[l], all[l].slopes[n]);
    }
    return to;
  }

  /** Adds Δt Σ a_l L_l of one field to a sum. */
  Combination addRates(Combination to, Update update, double dt, int n) {
    for (int l = 0; l < all.length; l++) {
      to.add(dt * update.weights()[l], all[l].rates.atNodes[n]);
    }
    return to;
  }

  private void addForcing(Update update, double dt, double @Nullable [] change, double share) {
    if (change != null) {
      sum.add(share, change);
    }
    if (source != null) {
      source.add(sum, update, dt, share);
    }
  }
}

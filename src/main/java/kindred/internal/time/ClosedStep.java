package kindred.internal.time;

import kindred.internal.kernel.Combination;
import kindred.internal.limiter.HighOrderStep;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.JumpPenalty;
import kindred.internal.residual.TimeIntegrals;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/** Shows the limiter the closing sweep of a field, or of a sum of fields, element by element. */
final class ClosedStep implements HighOrderStep {
  private final Discretised scheme;
  private final StateSpace states;
  private final JumpPenalty penalty;
  private final double[][] increments;
  private final int firstField;
  private final int endField;
  private final double @Nullable [] jumps;
  private final @Nullable ElementValues changes;
  private final TimeIntegrals integrals;
  private final double[] weights;
  private final @Nullable ViscousStep viscous;
  private final Combination sum = new Combination();

  /**
   * The view of a range of fields.
   *
   * @param increments where the integrator leaves each field's δ, before the closing sweep
   * @param jumps where it leaves the jumps that acted on these fields, if it keeps them
   * @param changes what has been changed in each element's contribution since, if anything
   */
  ClosedStep(
      Discretised scheme,
      double[][] increments,
      int firstField,
      int endField,
      double @Nullable [] jumps,
      @Nullable ElementValues changes) {
    this.scheme = scheme;
    this.increments = increments;
    this.firstField = firstField;
    this.endField = endField;
    this.jumps = jumps;
    this.changes = changes;
    states = scheme.operator().states();
    penalty = scheme.operator().penalty();
    integrals = new TimeIntegrals(scheme.operator(), scheme.stages().all, firstField, endField);
    weights = new double[scheme.stages().all.length];
    ViscousTerm term = scheme.operator().viscous();
    viscous = term == null ? null : new ViscousStep(scheme, term);
  }

  /** An element's part of (C − M) δ + Δt Σ b_l L_l + Δt J, without the boundary term. */
  @Override
  public void writeContributions(
      FrozenState frozen,
      double dt,
      Selection selection,
      double[] penaltyShares,
      ElementValues out) {
    writeSurplus(selection, out);
    if (changes != null) {
      out.add(1, changes, selection);
    }
    integrals.addRates(scheme.tableau().end().weights(dt, weights), frozen, selection, out);
    if (jumps != null) {
      penalty.add(selection, jumps, dt, frozen.penaltySpeed(), penaltyShares, out);
      return;
    }
    try (Workspace.Lease measured = penalty.leaseJumps()) {
      measureJumps(dt, measured.field(0));
      penalty.add(selection, measured.field(0), dt, frozen.penaltySpeed(), penaltyShares, out);
    }
  }

  @Override
  public void boundaryOutflow(FrozenState frozen, double dt, int b, double[] out) {
    integrals.boundaryOutflow(scheme.tableau().end().weights(dt, weights), frozen, b, out);
  }

  @Override
  public @Nullable HighOrderStep viscous() {
    return viscous;
  }

  private void writeSurplus(Selection selection, ElementValues out) {
    if (endField == firstField + 1) {
      scheme.closing().writeSurplus(increments[firstField], selection, out);
      return;
    }
    try (Workspace.Lease total = states.lease(1)) {
      for (int n = firstField; n < endField; n++) {
        sum.add(increments[n]);
      }
      sum.into(total.field(0));
      scheme.closing().writeSurplus(total.field(0), selection, out);
    }
  }

  /** The jumps have acted on u_0 + Δt Σ b_l k_l, or in the published iteration on Σ b_l u_l. */
  private void measureJumps(double dt, double[] out) {
    Stages stages = scheme.stages();
    DecTableau.Update end = scheme.tableau().end();
    try (Workspace.Lease penalised = states.lease(1)) {
      if (scheme.tableau().consistent()) {
        for (int n = firstField; n < endField; n++) {
          stages.addSlopes(sum.add(stages.all[0].values[n]), end, dt, n);
        }
        sum.into(penalised.field(0));
      } else {
        integrals.integrateValues(end.weights(), penalised.field(0));
      }
      scheme.operator().withBed(sum.add(penalised.field(0))).into(penalised.field(0));
      penalty.meter().measure(penalised.field(0), out);
      penalty.spareShore(out);
    }
  }
}

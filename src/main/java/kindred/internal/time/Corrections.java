package kindred.internal.time;

import java.util.Arrays;
import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.Residual;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Supg;
import kindred.internal.space.LumpedSweep;
import kindred.internal.space.MassSolver;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Follows a plan: the deferred corrections of one step, up to the last slopes. Collective. */
final class Corrections {
  /** The first step has no slopes to start its mass solves from. */
  private static final int COLD_SWEEPS_OF_START = 16;

  private static final int COLD_SWEEPS = 6;

  final Plan plan;
  final Stage[] stages;
  final LumpedSweep closing;

  private final StateSpace states;
  private final Residual residual;
  private final MassSolver mass;
  private final Forcing forcing;
  private final @Nullable Relaxation relaxation;
  private final @Nullable Supg supg;
  private final Combination sum = new Combination();
  private final double[] weights;
  private double start;
  private double length;

  Corrections(
      StateSpace states,
      Plan plan,
      Stage[] stages,
      Residual residual,
      MassSolver mass,
      LumpedSweep closing,
      Forcing forcing,
      @Nullable Relaxation relaxation,
      @Nullable Supg supg) {
    this.states = states;
    this.plan = plan;
    this.stages = stages;
    this.residual = residual;
    this.mass = mass;
    this.closing = closing;
    this.forcing = forcing;
    this.relaxation = relaxation;
    this.supg = supg;
    weights = new double[stages.length];
  }

  int fields() {
    return stages[0].values.length;
  }

  double start() {
    return start;
  }

  double length() {
    return length;
  }

  /** Forgets the slopes of earlier steps. */
  void reset() {
    for (Stage stage : stages) {
      for (double[] slope : stage.slopes) {
        Arrays.fill(slope, 0);
      }
    }
  }

  /** Starts from the values of stage 0. */
  void iterate(double time, double dt, boolean firstStep) {
    start = time;
    length = dt;
    boolean cold = firstStep && plan.warm();
    forcing.beginStep();
    findSlope(plan.start(), cold ? COLD_SWEEPS_OF_START : 0);
    for (int n = 0; cold && n < fields(); n++) {
      sum.add(stages[0].slopes[n]).into(stages[1].slopes[n]);
    }
    for (int r = 0; r < plan.rounds().size() - 1; r++) {
      Plan.Round round = plan.rounds().get(r);
      List<Plan.Update> updates = round.updates();
      prepareForcing(round);
      for (int k = 0; k < updates.size(); k++) {
        predict(updates.get(k));
      }
      if (relaxation != null) {
        relaxation.relaxStages();
      }
      for (int k = 0; k < updates.size(); k++) {
        findSlope(updates.get(k), cold ? COLD_SWEEPS : 0);
      }
      for (int n = 0; n < fields(); n++) {
        mass.improve(stages[0].rates[n], stages[0].slopes[n], round.sweepsOfStart());
      }
    }
    prepareForcing(plan.last());
  }

  /** Writes the Bernstein coefficients of a field's transport up to a subtime; it conserves. */
  void close(Plan.Update update, int n, double[] out) {
    double[] factors = weights(update);
    for (int l = 0; l < stages.length; l++) {
      sum.add(factors[l], stages[l].rates[n]);
    }
    sum.into(states.scratch(0));
    integrateSlopes(update, n, n + 1, states.scratch(1));
    closing.sweep(states.scratch(0), states.scratch(1), out);
  }

  /** Integrates the slopes of the fields from {@code first} to before {@code end}. */
  void integrateSlopes(Plan.Update update, int first, int end, double[] out) {
    for (int n = first; n < end; n++) {
      addSlopes(update, n);
    }
    sum.into(out);
  }

  /** An update's weights for the present step, valid until the next call. */
  double[] weights(Plan.Update update) {
    for (int l = 0; l < weights.length; l++) {
      weights[l] = length * update.weights()[l];
    }
    return weights;
  }

  private void prepareForcing(Plan.Round round) {
    for (int k = 0; k < round.updates().size(); k++) {
      Plan.Update update = round.updates().get(k);
      forcing.prepare(update.stage(), weights(update));
    }
  }

  private void predict(Plan.Update update) {
    for (int n = 0; n < fields(); n++) {
      sum.add(stages[0].values[n]);
      addSlopes(update, n);
      forcing.addShare(update.stage(), sum);
      sum.into(stages[update.stage()].values[n]);
    }
  }

  private void addSlopes(Plan.Update update, int n) {
    for (int l = 0; l < stages.length; l++) {
      sum.add(length * update.weights()[l], stages[l].slopes[n]);
    }
  }

  private void findSlope(Plan.Update update, int leastSweeps) {
    Stage stage = stages[update.stage()];
    int sweeps = Math.max(update.sweeps(), leastSweeps);
    stage.moveTo(start + update.subtime() * length);
    residual.evaluate(stage);
    forcing.evaluate(update.stage());
    for (int n = 0; n < fields(); n++) {
      if (!update.keepsSlope()) {
        for (int l = 0; l < stages.length; l++) {
          sum.add(update.guess()[l], stages[l].slopes[n]);
        }
        sum.into(stage.slopes[n]);
      }
      mass.improve(stage.rates[n], stage.slopes[n], sweeps);
      if (supg != null) {
        supg.stabilise(stage, n);
        mass.improve(stage.rates[n], stage.slopes[n], sweeps);
      }
    }
  }
}

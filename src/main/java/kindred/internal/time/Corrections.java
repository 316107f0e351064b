package kindred.internal.time;

import java.util.Arrays;
import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Jumps;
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

  /** The transport of each field that was last closed, before the closing sweep. */
  final double[][] increments;

  private final StateSpace states;
  private final Residual residual;
  private final Jumps jumps;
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
      Jumps jumps,
      MassSolver mass,
      LumpedSweep closing,
      Forcing forcing,
      @Nullable Relaxation relaxation,
      @Nullable Supg supg) {
    this.states = states;
    this.plan = plan;
    this.stages = stages;
    this.residual = residual;
    this.jumps = jumps;
    this.mass = mass;
    this.closing = closing;
    this.forcing = forcing;
    this.relaxation = relaxation;
    this.supg = supg;
    weights = new double[stages.length];
    increments = states.newFields(fields());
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
    boolean cold = firstStep && plan.consistent();
    forcing.beginStep();
    findSlope(plan.start(), cold ? COLD_SWEEPS_OF_START : 0);
    for (int n = 0; cold && n < fields(); n++) {
      sum.add(stages[0].slopes[n]).into(stages[1].slopes[n]);
    }
    for (int r = 0; r < plan.rounds().size() - 1; r++) {
      Plan.Round round = plan.rounds().get(r);
      List<Plan.Update> updates = round.updates();
      prepareForcing(round);
      for (int from = Lanes.ORIGIN; from < states.length(); from += states.piece()) {
        int to = Math.min(states.length(), from + states.piece());
        for (int k = 0; k < updates.size(); k++) {
          predict(updates.get(k), from, to);
        }
        if (relaxation != null) {
          relaxation.relaxStages(from, to);
        }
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
    double[] rates = states.scratch(1);
    double[] factors = weights(update);
    for (int l = 0; l < stages.length; l++) {
      sum.add(factors[l], stages[l].rates[n]);
    }
    sum.into(rates);
    addSlopes(update, n);
    sum.into(increments[n]);
    if (plan.consistent()) {
      sum.add(stages[0].values[n]).add(increments[n]).into(states.scratch(0));
      jumps.measure(states.scratch(0));
      jumps.addRates(length, rates);
      mass.improve(rates, increments[n], plan.sweepsOfEnd());
    }
    closing.sweep(rates, increments[n], out);
  }

  /**
   * Measures the jumps that have acted over the step, on the sum of the fields from {@code first}
   * to before {@code end}. Overwrites scratch field 0.
   */
  void measureJumps(int first, int end) {
    for (int n = first; n < end; n++) {
      if (plan.consistent()) {
        sum.add(stages[0].values[n]);
        addSlopes(plan.end(), n);
      } else {
        for (int l = 0; l < stages.length; l++) {
          sum.add(plan.end().weights()[l], stages[l].values[n]);
        }
      }
    }
    sum.into(states.scratch(0));
    jumps.measure(states.scratch(0));
  }

  /** Integrates the slopes up to a subtime, at a range of indices. */
  void predict(Plan.Update update, int from, int to) {
    for (int n = 0; n < fields(); n++) {
      sum.add(stages[0].values[n]);
      addSlopes(update, n);
      forcing.addShare(update.stage(), sum);
      sum.into(stages[update.stage()].values[n], from, to);
    }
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
      if (!plan.consistent()) {
        jumps.measure(stage.values[n]);
        jumps.addRates(1, stage.rates[n]);
      }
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

package kindred.internal.time;

import java.util.Arrays;
import java.util.List;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Jumps;
import kindred.internal.residual.Residual;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Supg;
import kindred.internal.space.Block;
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
  private final Block.Work prepareSlope = this::prepareSlope;
  private final Block.Work integrateSlopes = this::integrateSlopes;
  private final Block.Work findEndState = this::findEndState;
  private final Block.Work integrateRates = this::integrateRates;

  /** What the work on blocks is at: an update, a field, and the stages still to be predicted. */
  private Plan.Update present;

  private int field;
  private List<Plan.Update> unpredicted = List.of();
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
    present = plan.start();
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
      unpredicted = updates;
      for (int k = 0; k < updates.size(); k++) {
        findSlope(updates.get(k), cold ? COLD_SWEEPS : 0);
      }
      for (int n = 0; n < fields(); n++) {
        mass.improve(stages[0].rates[n], stages[0].slopes[n], round.sweepsOfStart());
      }
    }
    prepareForcing(plan.last());
  }

  /**
   * Writes the Bernstein coefficients of a field's transport up to a subtime; it conserves.
   *
   * @param afterwards takes each finished block
   */
  void close(Plan.Update update, int n, double[] out, Block.Work afterwards) {
    present = update;
    field = n;
    double[] rates = states.scratch(1);
    if (plan.consistent()) {
      jumps.meter().measure(findEndState, states.scratch(0));
      mass.improveAfter(
          integrateRates,
          jumps.addingRates(length, rates),
          rates,
          increments[n],
          plan.sweepsOfEnd());
    } else {
      states.assembly().overBlocks(integrateSlopes);
      states.assembly().overBlocks(integrateRates);
    }
    closing.sweep(rates, increments[n], out, afterwards);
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
    jumps.meter().measure(states.scratch(0));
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
    present = update;
    for (field = 0; field < fields(); field++) {
      double[] rates = stage.rates[field];
      double[] slope = stage.slopes[field];
      if (plan.consistent()) {
        mass.improveAfter(prepareSlope, residual.rates(stage, field), rates, slope, sweeps);
      } else {
        states.assembly().run(prepareSlope, residual.rates(stage, field));
        jumps.meter().measure(stage.values[field]);
        mass.improveAfter(Block.Work.NONE, jumps.addingRates(1, rates), rates, slope, sweeps);
      }
      unpredicted = List.of();
      if (supg != null) {
        supg.stabilise(stage, field);
        mass.improve(rates, slope, sweeps);
      }
    }
    forcing.evaluate(update.stage());
  }

  /** A round's first residual predicts all its stages, before any slope changes. */
  private void prepareSlope(Block block) {
    Lanes lanes = states.lanes();
    for (int from = block.from(); from < block.to(); from += StateSpace.PIECE) {
      int to = Math.min(block.to(), from + StateSpace.PIECE);
      for (int k = 0; k < unpredicted.size(); k++) {
        predict(unpredicted.get(k), lanes.at(from), lanes.at(to));
      }
      if (relaxation != null && !unpredicted.isEmpty()) {
        relaxation.relaxStages(from, to);
      }
      if (!present.keepsSlope()) {
        for (int l = 0; l < stages.length; l++) {
          sum.add(present.guess()[l], stages[l].slopes[field]);
        }
        sum.into(stages[present.stage()].slopes[field], lanes.at(from), lanes.at(to));
      }
    }
  }

  private void integrateSlopes(Block block) {
    addSlopes(present, field);
    states.write(sum, increments[field], block);
  }

  /** Finds the increment, and in scratch field 0 the state on which the step's jumps act. */
  private void findEndState(Block block) {
    integrateSlopes(block);
    states.write(sum.add(stages[0].values[field]).add(increments[field]), states.scratch(0), block);
  }

  private void integrateRates(Block block) {
    for (int l = 0; l < stages.length; l++) {
      sum.add(length * present.weights()[l], stages[l].rates[field]);
    }
    states.write(sum, states.scratch(1), block);
  }
}

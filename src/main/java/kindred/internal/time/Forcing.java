package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.Psi;
import kindred.internal.residual.Stage;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * What changes u at each subtime beside the slopes: the source, and the limiting of the psi
 * residual. Kinetic distributions share it equally. The default limiter never sees it.
 */
final class Forcing {
  private final StateSpace states;
  private final Stage[] stages;
  private final @Nullable SourceTerm source;
  private final @Nullable Psi psi;
  private final double[][] changes;
  private final double[][] sources;

  /** The limited transport up to each subtime, as the last correction left it. */
  private final double[][] increments;

  private final Combination sum = new Combination();

  Forcing(StateSpace states, Stage[] stages, @Nullable SourceTerm source, @Nullable Psi psi) {
    this.states = states;
    this.stages = stages;
    this.source = source;
    this.psi = psi;
    changes = states.newFields(source != null || psi != null ? stages.length : 0);
    sources = states.newFields(source != null ? stages.length : 0);
    increments = states.newFields(psi != null ? stages.length : 0);
  }

  void beginStep() {
    for (double[] increment : increments) {
      Arrays.fill(increment, 0);
    }
  }

  /** Follows a change of a stage's values. */
  void evaluate(int stage) {
    if (source != null) {
      for (double[] field : stages[stage].values) {
        sum.add(field);
      }
      sum.into(states.scratch(0));
      source.evaluate(stages[stage].time(), states.scratch(0), sources[stage]);
    }
  }

  /** Integrates up to a stage's subtime, before any stage of the round changes. Collective. */
  void prepare(int stage, double[] weights) {
    if (psi != null) {
      psi.correction(weights, increments[stage], changes[stage]);
      for (int l = 0; l < stages.length; l++) {
        for (double[] slope : stages[l].slopes) {
          sum.add(weights[l], slope);
        }
      }
      sum.add(changes[stage]).into(increments[stage]);
    }
    if (source != null) {
      sum.add(psi == null ? 0 : 1, changes[stage]);
      for (int l = 0; l < stages.length; l++) {
        sum.add(weights[l], sources[l]);
      }
      sum.into(changes[stage]);
    }
  }

  /** Adds one field's share up to a stage's subtime, in the working basis. */
  void addShare(int stage, Combination to) {
    if (changes.length > 0) {
      to.add(1.0 / stages[0].values.length, changes[stage]);
    }
  }

  /** Adds the whole step's change to the Bernstein coefficients of u. */
  void addTo(double[] u) {
    if (changes.length > 0) {
      states.toBernstein(changes[stages.length - 1], states.scratch(0));
      sum.add(u).add(states.scratch(0)).into(u);
    }
  }
}

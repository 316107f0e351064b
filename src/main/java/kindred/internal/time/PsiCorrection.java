package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Combination;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Psi;
import kindred.internal.time.DecTableau.Update;

/** What the {@code psi} residual adds to u at each subtime, beyond the Lax-Friedrichs one. */
public final class PsiCorrection {
  /** By stage, in the working basis. */
  final double[][] changes;

  private final Psi psi;
  private final Stages stages;

  /** The limited transport up to each subtime, as the last correction left it. */
  private final double[][] increments;

  private final double[] weights;
  private final Combination sum = new Combination();

  public PsiCorrection(Discretised scheme, Equation equation) {
    stages = scheme.stages();
    psi = new Psi(scheme.operator(), stages.all, equation);
    changes = scheme.operator().states().newFields(stages.all.length);
    increments = scheme.operator().states().newFields(stages.all.length);
    weights = new double[stages.all.length];
  }

  /** Finds the changes for a round, before any of its stages moves. Collective. */
  void prepare(DecTableau.Round round, boolean firstOfStep, FrozenState frozen, double dt) {
    for (int k = 0; k < round.updates().size(); k++) {
      Update update = round.updates().get(k);
      double[] increment = increments[update.stage()];
      if (firstOfStep) {
        Arrays.fill(increment, 0);
      }
      psi.correction(update.weights(dt, weights), increment, frozen, changes[update.stage()]);
      for (int l = 0; l < weights.length; l++) {
        for (double[] slope : stages.all[l].slopes) {
          sum.add(weights[l], slope);
        }
      }
      sum.add(changes[update.stage()]).into(increment);
    }
  }
}

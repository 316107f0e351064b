package kindred.tuning;

import kindred.internal.failure.Failure;
import kindred.internal.simulation.Discretisation;
import kindred.internal.time.Noise;
import kindred.internal.time.Solver;
import kindred.internal.time.StepBounds;
import kindred.internal.time.Trial;

/** A noisy stream that is set up once, and then run with steps of any length. */
final class NoiseExperiment {
  /** Measuring the noise costs more than a step does. */
  private static final int STEPS_BETWEEN_MEASUREMENTS = 50;

  /** Longer than any step that is tried, so that the solver lands on each target at once. */
  private static final String UNBOUNDED_STEP = "time.step=1000";

  private final Discretisation part;
  private final StepBounds bounds;
  private final int steps;

  NoiseExperiment(Trial trial, int steps) {
    part = trial.with(UNBOUNDED_STEP).start();
    bounds = new StepBounds(part);
    this.steps = steps;
  }

  /** Whether the noise stays quiet at the step that these weights give. */
  boolean isQuiet(StepBounds.Weights weights) {
    double step = bounds.step(weights);
    Solver solver = part.solver();
    solver.initialize();
    try {
      for (int k = 1; k <= steps; k++) {
        solver.step(k * step);
        if ((k % STEPS_BETWEEN_MEASUREMENTS == 0 || k == steps)
            && !(Noise.growth(part) < Noise.QUIET)) {
          return false;
        }
      }
      return true;
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INADMISSIBLE) {
        throw failure;
      }
      return false;
    }
  }
}

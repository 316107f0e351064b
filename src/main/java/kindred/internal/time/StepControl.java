package kindred.internal.time;

import kindred.internal.residual.Velocity;

/** Chooses lambda and the length of each step. All ranks come to the same numbers. */
final class StepControl {
  /** An automatic lambda is this much above the least, so that it seldom has to grow. */
  private static final double LAMBDA_MARGIN = 1.1;

  /** What comes in during a step may ask for one this much shorter without being heeded. */
  private static final double TOLERATED = 1.05;

  private static final int MOST_HALVINGS = 40;

  /** The step, in units of the source's shortest time scale. */
  private static final double STEP_OF_SOURCE = 0.5;

  /** A state at rest sets no time scale for data that change, so the target has to. */
  private static final int FEWEST_STEPS = 50;

  private final Tuning tuning;
  private final Scheme scheme;
  private final Stiffness stiffness;
  private final Survey survey;
  private final Velocity[] velocities;
  private double lambda;

  StepControl(Tuning tuning, Stiffness stiffness, Survey survey, Velocity[] velocities) {
    this.tuning = tuning;
    this.stiffness = stiffness;
    this.survey = survey;
    this.velocities = velocities;
    scheme = tuning.scheme();
  }

  double lambda() {
    return lambda;
  }

  /** Follows a survey of the state. An automatic lambda keeps its former value, or grows. */
  void chooseLambda(double former) {
    if (!tuning.kinetic()) {
      return;
    }
    double least = survey.present.leastLambda();
    double automatic = former >= least && former > 0 ? former : LAMBDA_MARGIN * least;
    lambda = scheme.lambda().orElse(automatic > 0 ? automatic : 1);
    for (Velocity velocity : velocities) {
      velocity.scaleTo(lambda);
    }
  }

  /** The extremes that hold for the step that {@link #nextStep} chose. */
  Extremes expected() {
    return survey.isForced() ? survey.ahead : survey.present;
  }

  /** Splits the time that is left into equal steps. Collective. */
  double nextStep(State state, double target) {
    double left = target - state.time;
    boolean automatic = scheme.step().isEmpty() && scheme.cfl().isEmpty();
    double longest = automatic && survey.mayLackSpeed() ? target / FEWEST_STEPS : left;
    double dt = equalShare(left, Math.min(longest, allowed(survey.present)));
    for (int halvings = 0; survey.isForced(); halvings++) {
      survey.lookAhead(state.values, state.time, dt);
      double allowed = survey.ahead.admissible() ? allowed(survey.ahead) : 0;
      if (dt <= TOLERATED * allowed || scheme.step().isPresent() || halvings == MOST_HALVINGS) {
        break;
      }
      dt = equalShare(left, Math.max(dt / 2, allowed));
    }
    return dt;
  }

  double allowed(Extremes extremes) {
    if (scheme.step().isPresent()) {
      return scheme.step().getAsDouble();
    }
    return scheme.cfl().isPresent()
        ? scheme.cfl().getAsDouble() * crossingTime(extremes)
        : stable(extremes);
  }

  double stable(Extremes extremes) {
    double kineticRate = fastestVelocity() * stiffness.largestOfTransport();
    double rate =
        stiffness.rate(Math.max(extremes.crossingRate(), kineticRate), jumpSpeed(extremes));
    return 1 / Math.max(rate, extremes.sourceRate() / STEP_OF_SOURCE);
  }

  /** The step at a CFL number of one. */
  double crossingTime(Extremes extremes) {
    return stiffness.smallestHeight() / Math.max(extremes.speed(), fastestVelocity());
  }

  double jumpSpeed(Extremes extremes) {
    return tuning.kinetic() ? lambda : extremes.speed();
  }

  private double fastestVelocity() {
    return lambda * scheme.model().fastest(tuning.dimension());
  }

  private static double equalShare(double left, double longest) {
    // Round-off in the time must not add a step.
    return left / Math.max(1, Math.ceil(left / longest * (1 - 1e-9)));
  }
}

package kindred.internal.time;

import kindred.internal.limiter.LimiterState;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Velocity;
import kindred.internal.source.SourceTerm;

/** Chooses lambda and the length of each step. All ranks come to the same numbers. */
public final class StepControl {
  /** An automatic lambda is this much above the least, so that it seldom has to grow. */
  private static final double LAMBDA_MARGIN = 1.1;

  /** What comes in during a step may ask for one this much shorter without being heeded. */
  private static final double TOLERATED = 1.05;

  private static final int MOST_HALVINGS = 40;

  /** A state at rest sets no time scale for data that change, so the target has to. */
  private static final int FEWEST_STEPS = 50;

  /** An implicit step costs about as much as so many explicit ones, where the two break even. */
  private static final double WORTH_IMPLICIT = 8;

  /**
   * Diffusion changes a solution on the scale of its age t. A step is at most this share of that.
   */
  private static final double SHARE_OF_AGE = 0.25;

  /**
   * And at most this times √(t τ), for the explicit step τ, in which a front at √(ν/t) crosses
   * about half a cell.
   */
  private static final double OF_DIFFUSION_FRONT = 4;

  private final SchemeChoices choices;
  private final Scheme scheme;
  private final CflBound bound;
  private final WaveSpeeds speeds;
  private final ForcingScale forcing;
  private final Velocity[] velocities;
  private final LimiterState limiter;
  private double lambda;

  /**
   * The time from which the solution's age counts: the start, or the last implicit step that
   * failed.
   */
  public double roughAt;

  public StepControl(
      SchemeChoices choices,
      CflBound bound,
      WaveSpeeds speeds,
      ForcingScale forcing,
      Velocity[] velocities,
      LimiterState limiter) {
    this.limiter = limiter;
    this.forcing = forcing;
    this.choices = choices;
    this.bound = bound;
    this.speeds = speeds;
    this.velocities = velocities;
    scheme = choices.scheme();
  }

  public double lambda() {
    return lambda;
  }

  /** Follows a measurement of the speeds. An automatic lambda keeps its former value, or grows. */
  public void chooseLambda(double former) {
    if (!choices.kinetic()) {
      return;
    }
    double least = speeds.present.leastLambda();
    double automatic = former >= least && former > 0 ? former : LAMBDA_MARGIN * least;
    lambda = scheme.lambda().orElse(automatic > 0 ? automatic : 1);
    for (Velocity velocity : velocities) {
      velocity.scaleTo(lambda);
    }
  }

  /** The bounds that hold for the step that {@link #nextStep} chose. */
  public SpeedBounds expected() {
    return speeds.isForced() ? speeds.ahead : speeds.present;
  }

  /**
   * Splits the time that is left into equal steps, unless the forcing needs a shorter. Collective.
   */
  public double nextStep(State state, FrozenState frozen, double target) {
    double left = target - state.time();
    boolean automatic = choices.hasAutomaticStep();
    double longest = automatic && speeds.mayLackSpeed() ? target / FEWEST_STEPS : left;
    double dt = equalShare(left, Math.min(longest, allowed(speeds.present, state.time())));
    dt = forcing.limit(state.time(), dt);
    for (int halvings = 0; speeds.isForced(); halvings++) {
      speeds.lookAhead(state.values, state.time(), dt, frozen);
      double allowed = speeds.ahead.admissible() ? allowed(speeds.ahead, state.time()) : 0;
      if (dt <= TOLERATED * allowed || scheme.step().isPresent() || halvings == MOST_HALVINGS) {
        break;
      }
      dt = equalShare(left, Math.max(dt / 2, allowed));
    }
    return dt;
  }

  public double allowed(SpeedBounds bounds, double time) {
    if (scheme.step().isPresent()) {
      return scheme.step().getAsDouble();
    }
    return scheme.cfl().isPresent()
        ? scheme.cfl().getAsDouble() * crossingTime(bounds)
        : automatic(bounds, time - roughAt);
  }

  private double automatic(SpeedBounds bounds, double age) {
    double explicit = explicit(bounds);
    if (bounds.viscousRate() == 0) {
      return explicit;
    }
    double accurate =
        Math.min(
            SHARE_OF_AGE * age,
            OF_DIFFUSION_FRONT * Math.sqrt(age * choices.viscousReach() / bounds.viscousRate()));
    // The source is explicit in such a step.
    double implicit =
        Math.min(
            Math.min(choices.shareOfImplicitStep() * stable(bounds), accurate),
            SourceTerm.RESOLVED / bounds.sourceRate());
    return implicit > WORTH_IMPLICIT * explicit ? implicit : explicit;
  }

  /** Whether a step is too long for an explicit viscous term. */
  public boolean diffusesImplicitly(double dt) {
    return dt > TOLERATED * explicit(expected())
        && dt * expected().viscousRate() > choices.viscousReach() / 2;
  }

  private double explicit(SpeedBounds bounds) {
    return bounds.viscousRate() == 0
        ? stable(bounds)
        : 1 / (1 / stable(bounds) + bounds.viscousRate() / choices.viscousReach());
  }

  /** The longest step that waves, jumps and sources allow. */
  public double stable(SpeedBounds bounds) {
    double kineticRate = fastestVelocity() * bound.largestOfTransport();
    double rate = bound.rate(Math.max(bounds.crossingRate(), kineticRate), penaltySpeed(bounds));
    return 1 / Math.max(rate, bounds.slowRate() / SourceTerm.RESOLVED);
  }

  /** The step at a CFL number of one. */
  public double crossingTime(SpeedBounds bounds) {
    return bound.smallestHeight() / Math.max(bounds.speed(), fastestVelocity());
  }

  /** Once there is a front, the limiter does part of the jumps' work, so they may be weakened. */
  public double penaltySpeed(SpeedBounds bounds) {
    if (choices.kinetic()) {
      return lambda;
    }
    double least = (limiter.hasSeenFront() ? choices.leastShareOfPenalty() : 1) * bounds.speed();
    double easy = bound.easyPenaltySpeed(bounds.crossingRate());
    return easy < bounds.speed() ? Math.max(least, easy) : bounds.speed();
  }

  private double fastestVelocity() {
    return lambda * scheme.model().fastest(choices.dimension());
  }

  private static double equalShare(double left, double longest) {
    // Round-off in the time must not add a step.
    return left / Math.max(1, Math.ceil(left / longest * (1 - 1e-9)));
  }
}

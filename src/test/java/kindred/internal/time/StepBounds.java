package kindred.internal.time;

import kindred.internal.residual.JumpSpectrum;
import kindred.internal.simulation.Discretisation;
import kindred.internal.solver.SemiDiscretisation;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.LumpedSweep;
import kindred.internal.space.StateSpace;
import kindred.internal.tuning.FittedConstants;
import kindred.internal.tuning.FittedConstants.Step;

/** The automatic step of a uniform stream, taken apart so that a fit can vary each of its rates. */
public final class StepBounds {
  /**
   * Factors on the rates that limit the step. With all at one, the step is the automatic one.
   *
   * @param cfl on the rate that the CFL number of intervals sets
   */
  public record Weights(double cfl, double gradient, double boundary, double jumps) {}

  private final CflBound bound;
  private final double ofCfl;
  private final double ofGradient;
  private final double ofBoundary;
  private final double penaltySpeed;

  /** For a solver at its initial data. */
  public StepBounds(Discretisation part) {
    Scheme scheme = part.given().scheme();
    int dimension = part.equation().dimension();
    SchemeChoices choices = new SchemeChoices(scheme, dimension, part.space().element().degree());
    SemiDiscretisation space = SemiDiscretisation.of(part.space(), part.setup().problem(), choices);
    StateSpace states = space.states();
    double damping =
        JumpSpectrum.largestEigenvalue(
            states,
            space.operator().penalty(),
            choices.lumped() ? new LumpedSweep(space.mass()) : new ChebyshevSweeps(space.mass()),
            choices.sweepsFromZero());
    bound = new CflBound(states, choices, damping);
    Solver.Parameters present = part.solver().parameters();
    double speed = present.cfl() * bound.smallestHeight() / present.step();
    penaltySpeed = choices.kinetic() ? present.lambda() : speed;
    Step step = choices.fitted().step();
    double none = Double.POSITIVE_INFINITY;
    ofCfl = speed * transport(states, choices, step.cfl(), 0, 0);
    ofGradient = speed * transport(states, choices, none, step.ratePerGradient(), 0);
    ofBoundary = speed * transport(states, choices, none, 0, step.ratePerBoundary());
  }

  public double step(Weights weights) {
    double ofPatches = Math.max(weights.gradient * ofGradient, weights.boundary * ofBoundary);
    return 1 / bound.rate(Math.max(weights.cfl * ofCfl, ofPatches), weights.jumps * penaltySpeed);
  }

  /** The fastest rate of transport at unit speed, with three of the constants replaced. */
  private static double transport(
      StateSpace states, SchemeChoices choices, double cfl, double gradient, double boundary) {
    FittedConstants all = choices.fitted();
    Step step =
        new Step(cfl, gradient, boundary, all.step().lumpedReach(), all.step().kineticReach());
    FittedConstants altered =
        new FittedConstants(all.theta(), all.supg(), step, all.sweeps(), all.sensor());
    return new CflBound(
            states,
            new SchemeChoices(choices.scheme(), choices.dimension(), choices.degree(), altered),
            0)
        .largestOfTransport();
  }
}

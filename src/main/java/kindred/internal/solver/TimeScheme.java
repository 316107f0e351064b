package kindred.internal.solver;

import java.util.function.Function;
import java.util.function.Supplier;
import kindred.internal.limiter.Limiter;
import kindred.internal.limiter.LimiterState;
import kindred.internal.limiter.SourceLimiter;
import kindred.internal.residual.JumpSpectrum;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.Supg;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.LumpedSweep;
import kindred.internal.space.StateSpace;
import kindred.internal.time.CflBound;
import kindred.internal.time.DecTableau;
import kindred.internal.time.DeferredCorrection;
import kindred.internal.time.Discretised;
import kindred.internal.time.ImexDeferredCorrection;
import kindred.internal.time.ImplicitDiffusion;
import kindred.internal.time.Integrator;
import kindred.internal.time.PsiCorrection;
import kindred.internal.time.PublishedIteration;
import kindred.internal.time.Relaxation;
import kindred.internal.time.Scheme;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.SpeedBounds;
import kindred.internal.time.Stages;
import kindred.internal.time.State;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * The integrator that a scheme calls for, with what the solver needs to know of it.
 *
 * @param relaxation null at epsilon = 0
 * @param start makes the integrator of the first steps with a stiff source, if they need their own
 * @param implicitDiffusion makes that of long viscous steps, given their bounds
 * @param bound the mesh's limits on the step
 */
record TimeScheme(
    Integrator integrator,
    DecTableau tableau,
    State state,
    @Nullable Relaxation relaxation,
    @Nullable SourceLimiter sourceLimiter,
    @Nullable Supplier<Integrator> start,
    @Nullable Function<SpeedBounds, ImplicitDiffusion> implicitDiffusion,
    @Nullable Limiter limiter,
    CflBound bound) {
  /** Collective. */
  static TimeScheme of(SemiDiscretisation space, SchemeChoices choices, LimiterState limiterState) {
    StateSpace states = space.states();
    SpatialOperator operator = space.operator();
    Scheme.Residual residual = choices.scheme().residual();
    DecTableau tableau = choices.tableau();
    State state = new State(states, choices.velocities(), tableau);
    SourceTerm source = space.source();
    SourceLimiter sourceLimiter =
        source == null ? null : new SourceLimiter(states, source, limiterState);
    Function<DecTableau, Stages> stages =
        weights -> new Stages(states, state, weights, source, sourceLimiter);
    LumpedSweep closing = new LumpedSweep(space.mass());
    Supg supg =
        residual == Scheme.Residual.SUPG ? new Supg(operator, choices.fitted().supg()) : null;
    Discretised scheme = new Discretised(operator, closing, tableau, stages.apply(tableau), supg);
    Relaxation relaxation =
        choices.kinetic()
            ? new Relaxation(scheme, space.law(), space.velocities(), choices.scheme().epsilon())
            : null;
    ChebyshevSweeps consistent = tableau.consistent() ? new ChebyshevSweeps(space.mass()) : null;
    double damping =
        JumpSpectrum.largestEigenvalue(
            states,
            operator.penalty(),
            consistent == null ? closing : consistent,
            choices.sweepsFromZero());

    Limiter limiter =
        residual == Scheme.Residual.AUTO
            ? new Limiter(
                states,
                space.law(),
                space.lawBoundary(),
                operator.penalty().meter(),
                space.spectrum(),
                limiterState)
            : null;
    Integrator integrator;
    Supplier<Integrator> start = null;
    if (consistent == null) {
      PsiCorrection psi =
          residual == Scheme.Residual.PSI
              ? new PsiCorrection(scheme, space.law().equation())
              : null;
      integrator = new PublishedIteration(scheme, relaxation, psi, limiter);
    } else if (relaxation == null) {
      integrator = new DeferredCorrection(scheme, consistent, limiter);
      DecTableau radau = choices.tableauOfStart();
      start =
          () ->
              new DeferredCorrection(
                  new Discretised(operator, closing, radau, stages.apply(radau), supg),
                  consistent,
                  limiter);
    } else {
      integrator = new ImexDeferredCorrection(scheme, consistent, relaxation, limiter);
    }
    ViscousTerm viscous = operator.viscous();
    DecTableau ofImplicit = ImplicitDiffusion.tableau(tableau.sweepsOfEnd());
    return new TimeScheme(
        integrator,
        tableau,
        state,
        relaxation,
        sourceLimiter,
        start,
        viscous == null || consistent == null
            ? null
            : bounds ->
                new ImplicitDiffusion(
                    new Discretised(operator, closing, ofImplicit, stages.apply(ofImplicit), null),
                    space.mass(),
                    consistent,
                    viscous,
                    bounds,
                    limiter),
        limiter,
        new CflBound(states, choices, damping));
  }
}

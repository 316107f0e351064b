package kindred.internal.solver;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.equation.KineticModel;
import kindred.internal.equation.ViscousFlux;
import kindred.internal.residual.Boundaries;
import kindred.internal.residual.BoundaryFluxes;
import kindred.internal.residual.BoundaryTerm;
import kindred.internal.residual.Flux;
import kindred.internal.residual.JumpPenalty;
import kindred.internal.residual.KineticBoundary;
import kindred.internal.residual.LawBoundary;
import kindred.internal.residual.LawFlux;
import kindred.internal.residual.SpatialOperator;
import kindred.internal.residual.TransportTerm;
import kindred.internal.residual.Velocity;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.MassMatrix;
import kindred.internal.space.NodeSites;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.time.SchemeChoices;
import kindred.internal.viscous.ViscousSpectrum;
import kindred.internal.viscous.ViscousTerm;
import org.jspecify.annotations.Nullable;

/**
 * A problem discretised in space: M du/dt = L(t, u) + M S(u), for u or the kinetic distributions.
 *
 * @param velocities none at epsilon = 0
 * @param lawBoundary the law's own boundary flux, which the limiter uses at any epsilon
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SemiDiscretisation(
    SpatialOperator operator,
    MassMatrix mass,
    @Nullable SourceTerm source,
    LawFlux law,
    Velocity[] velocities,
    Boundaries boundaries,
    LawBoundary lawBoundary,
    @Nullable ViscousSpectrum spectrum) {
  /** Collective. */
  public static SemiDiscretisation of(Space space, Problem problem, SchemeChoices choices) {
    Equation equation = problem.equation();
    StateSpace states = new StateSpace(space, equation.components(), choices.basis());
    LawFlux law = new LawFlux(states, equation, new NodeSites(states, equation.auxiliaries()));
    Velocity[] velocities = new Velocity[choices.velocities()];
    KineticModel model = choices.scheme().model();
    Arrays.setAll(velocities, n -> new Velocity(model, equation.dimension(), n, states.lanes()));
    SourceTerm source =
        problem.source() == null ? null : new SourceTerm(states, equation, problem.source());
    Boundaries boundaries =
        new Boundaries(
            states,
            problem.boundaries(),
            equation,
            problem.initial(),
            problem.source(),
            source == null ? null : source.solver,
            law.sites().bed());
    LawBoundary lawBoundary = new LawBoundary(states, law, boundaries);

    Flux[] fluxes = choices.kinetic() ? velocities : new Flux[] {law};
    TransportTerm[] transports = new TransportTerm[fluxes.length];
    ViscousFlux diffusion = equation.viscousFlux();
    ViscousTerm viscous =
        diffusion == null
            ? null
            : new ViscousTerm(states, equation, diffusion, boundaries::condition);
    Arrays.setAll(
        transports, n -> new TransportTerm(states, fluxes[n], choices.laxFriedrichs(), viscous));
    BoundaryFluxes boundary =
        choices.kinetic()
            ? new KineticBoundary(
                states, law, lawBoundary, boundaries, velocities, choices.scheme().epsilon())
            : lawBoundary;
    SpatialOperator operator =
        new SpatialOperator(
            states,
            new BoundaryTerm(states, boundaries, boundary),
            transports,
            new JumpPenalty(states, choices.theta(), law.shore()),
            law.sites().bed());

    return new SemiDiscretisation(
        operator,
        new MassMatrix(states),
        source,
        law,
        velocities,
        boundaries,
        lawBoundary,
        viscous == null ? null : new ViscousSpectrum(viscous));
  }

  public StateSpace states() {
    return operator.states();
  }
}

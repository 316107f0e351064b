package kindred.internal.time;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.limiter.Limiter;
import kindred.internal.limiter.Memory;
import kindred.internal.residual.Flux;
import kindred.internal.residual.Ghosts;
import kindred.internal.residual.GuardedFlux;
import kindred.internal.residual.Jumps;
import kindred.internal.residual.KineticBoundary;
import kindred.internal.residual.Problem;
import kindred.internal.residual.Psi;
import kindred.internal.residual.Residual;
import kindred.internal.residual.RusanovBoundary;
import kindred.internal.residual.Stage;
import kindred.internal.residual.Supg;
import kindred.internal.residual.TimeIntegrals;
import kindred.internal.residual.Velocity;
import kindred.internal.residual.Viscosities;
import kindred.internal.space.ChebyshevSweeps;
import kindred.internal.space.LumpedSweep;
import kindred.internal.space.MassMatrix;
import kindred.internal.space.MassSolver;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** Builds and connects what a scheme consists of. */
final class Parts {
  final Problem problem;
  final Tuning tuning;
  final StateSpace states;
  final State state;
  final Ghosts ghosts;
  final Memory memory;
  final Residual residual;
  final MassSolver massSolver;
  final Corrections corrections;
  final Stepper stepper;
  final Survey survey;
  final StepControl control;

  private final GuardedFlux flux;
  private final Jumps jumps;
  private final @Nullable Viscosities viscosities;
  private final @Nullable Supg supg;
  private final @Nullable Relaxation relaxation;

  /** Collective. */
  Parts(Space space, Problem problem, Scheme scheme) {
    this.problem = problem;
    Equation equation = problem.equation();
    tuning = new Tuning(scheme, equation.dimension(), space.element().degree());
    memory = new Memory(equation.components());
    Plan plan = tuning.plan();
    states = new StateSpace(space, equation.components(), tuning.basis());
    state = new State(states, tuning.velocities());
    Velocity[] velocities = new Velocity[tuning.velocities()];
    Arrays.setAll(
        velocities,
        n -> new Velocity(scheme.model(), equation.dimension(), n, equation.components()));
    Stage[] stages = new Stage[plan.subtimes().count() + 1];
    for (int m = 0; m < stages.length; m++) {
      boolean isState = m == 0 && !tuning.kinetic();
      int fields = Math.max(velocities.length, 1);
      stages[m] =
          new Stage(states, isState ? new double[][] {state.values} : states.newFields(fields));
    }

    flux = new GuardedFlux(states, equation, state.values);
    ghosts = new Ghosts(states, problem, state.u);
    jumps = new Jumps(states, tuning.theta());
    viscosities = tuning.viscous() ? new Viscosities(space) : null;
    RusanovBoundary rusanov = new RusanovBoundary(states, equation, flux, ghosts);
    residual =
        tuning.kinetic()
            ? new Residual(
                states,
                velocities,
                new KineticBoundary(states, equation, flux, ghosts, velocities),
                viscosities)
            : new Residual(states, new Flux[] {flux}, rusanov, viscosities);
    supg = scheme.residual() == Scheme.Residual.SUPG ? new Supg(residual) : null;
    Psi psi =
        viscosities != null && scheme.residual() == Scheme.Residual.PSI
            ? new Psi(residual, stages, viscosities, equation, state.u)
            : null;
    SourceTerm source = problem.source() == null ? null : new SourceTerm(states, problem.source());
    Forcing forcing = new Forcing(states, stages, source, psi);

    relaxation =
        tuning.kinetic()
            ? new Relaxation(states, flux, velocities, stages, plan.subtimes(), scheme.epsilon())
            : null;
    MassMatrix mass = new MassMatrix(states);
    LumpedSweep closing = new LumpedSweep(mass);
    massSolver = plan.consistent() ? new ChebyshevSweeps(mass) : closing;
    corrections =
        new Corrections(
            states, plan, stages, residual, jumps, massSolver, closing, forcing, relaxation, supg);
    Limiting limiting =
        scheme.residual() == Scheme.Residual.AUTO
            ? new Limiting(
                new Limiter(
                    states,
                    equation,
                    flux,
                    rusanov,
                    memory,
                    plan.consistent() && !tuning.kinetic() ? jumps.meter() : null),
                new StepInParts(states, corrections, new TimeIntegrals(residual, stages), jumps))
            : null;
    stepper =
        relaxation == null
            ? new RelaxedStepper(states, state, corrections, forcing, limiting)
            : new KineticStepper(
                states, corrections, forcing, relaxation, limiting, scheme.epsilon());

    jumps.scaleTo(1);
    double damping =
        JumpSpectrum.largestEigenvalue(
            states, jumps, massSolver, tuning.sweepsFromZero(), stages[1]);
    Stiffness stiffness = new Stiffness(states, tuning, damping);
    survey =
        new Survey(
            states, problem, tuning.kinetic() ? scheme.model() : null, ghosts, source, stiffness);
    control = new StepControl(tuning, stiffness, survey, velocities);
  }

  /** Scales all that depends on the speeds of the coming step. */
  void expect(Extremes extremes, double jumpSpeed) {
    flux.expect(extremes.speed());
    jumps.scaleTo(jumpSpeed);
    memory.widen(survey.incoming[0], survey.incoming[1]);
    if (viscosities != null) {
      viscosities.update(survey.speeds);
    }
    if (supg != null) {
      supg.scaleTo(jumpSpeed);
    }
  }

  /** The Bernstein coefficients of f, newly computed; none at epsilon = 0. */
  double[][] distributions() {
    double[][] coefficients = states.newFields(tuning.velocities());
    if (relaxation != null) {
      double[][] values = corrections.stages[0].values;
      flux.expect(survey.present.speed());
      relaxation.distributions(state.values, state.offEquilibrium, values);
      for (int n = 0; n < values.length; n++) {
        states.toBernstein(values[n], coefficients[n]);
      }
    }
    return coefficients;
  }
}

package kindred.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import kindred.internal.equation.KineticModel;
import kindred.internal.failure.Failure;
import kindred.internal.formula.Sharpness;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.limiter.Floors;
import kindred.internal.limiter.Limiter;
import kindred.internal.limiter.LimiterState;
import kindred.internal.limiter.Watched;
import kindred.internal.residual.Exterior;
import kindred.internal.residual.FrozenState;
import kindred.internal.residual.Shore;
import kindred.internal.residual.Wakes;
import kindred.internal.source.SourceTerm;
import kindred.internal.space.Bed;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;
import kindred.internal.time.ForcingScale;
import kindred.internal.time.ImplicitDiffusion;
import kindred.internal.time.Integrator;
import kindred.internal.time.Relaxation;
import kindred.internal.time.Scheme;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Solver;
import kindred.internal.time.SpeedBounds;
import kindred.internal.time.State;
import kindred.internal.time.StepControl;
import kindred.internal.time.WaveSpeeds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The time loop's view of the scheme: chooses each step, takes it, and accepts or refuses it. */
final class DecSolver implements Solver {
  /** Beyond this multiple of the stable step, the limiter would only hide the blow-up. */
  private static final double HOPELESS = 3;

  /**
   * An initial layer is gone after so many of its own time scales, or of steps that are far longer.
   */
  private static final double LIFE_OF_LAYER = 23;

  private static final int FEWEST_STARTING_STEPS = 8;

  private final Problem problem;
  private final SchemeChoices choices;
  private final SemiDiscretisation space;
  private final StateSpace states;
  private final TimeScheme scheme;
  private final State state;
  private final FrozenState frozen;
  private final LimiterState limiterState;
  private final LimiterState limiterStateBefore;
  private final WaveSpeeds speeds;
  private final StepControl control;
  private final @Nullable Exterior exterior;
  private final @Nullable FloodRecord flood;
  private final @Nullable TimeAverage average;
  private final BoundaryReport report;

  private final Field solution;

  /** That of the present step. */
  private Integrator integrator;

  private @Nullable Integrator start;
  private @Nullable ImplicitDiffusion implicitDiffusion;

  /** Collective. */
  DecSolver(Space nodes, Problem problem, SchemeChoices choices) {
    this.problem = problem;
    this.choices = choices;
    space = SemiDiscretisation.of(nodes, problem, choices);
    states = space.states();
    Watched watched = new Watched(problem.equation());
    limiterState = new LimiterState(watched);
    limiterStateBefore = new LimiterState(watched);
    scheme = TimeScheme.of(space, choices, limiterState);
    state = scheme.state();
    integrator = scheme.integrator();
    frozen = new FrozenState(states, state.u, state.values, choices.laxFriedrichs());
    KineticModel model = choices.kinetic() ? choices.scheme().model() : null;
    speeds =
        new WaveSpeeds(
            states,
            space.law(),
            model,
            space.boundaries(),
            space.source(),
            space.spectrum(),
            scheme.bound());
    Sharpness ofSource = problem.source() == null ? Sharpness.NONE : problem.source().sharpness();
    ForcingScale forcing =
        new ForcingScale(
            nodes,
            space.boundaries(),
            List.of(ofSource, problem.equation().sharpness()),
            scheme.tableau());
    control =
        new StepControl(choices, scheme.bound(), speeds, forcing, space.velocities(), limiterState);
    exterior = space.boundaries().exterior();
    Shore shore = space.law().shore();
    flood = shore == null ? null : new FloodRecord(states, shore, problem.wetDepth());
    average =
        problem.averageFrom().isEmpty()
            ? null
            : new TimeAverage(states, problem.equation(), problem.averageFrom().getAsDouble());
    report = new BoundaryReport(space, state.values, frozen);
    Map<String, Field> companions = new HashMap<>();
    Bed bed = space.law().sites().bed();
    if (bed != null) {
      companions.put(BED, states.view(bed.coefficients));
    }
    if (flood != null) {
      companions.put(FLOOD, states.view(flood.values));
    }
    solution = states.view(state.u).with(companions);
  }

  @Override
  public void initialize() {
    storedFields().values().forEach(field -> Arrays.fill(field.values(), 0));
    boolean jumps = InitialData.start(space, problem, state.u);
    if (flood != null) {
      flood.clear();
    }
    initializeOffEquilibrium();

    resume(Map.of("time", 0.0, "steps", 0.0));
    if (jumps) {
      limiterState.seeFront();
    }
    Shore shore = space.law().shore();
    if (shore != null
        && shore.hasDryLand()
        && (choices.kinetic() || choices.scheme().residual() != Scheme.Residual.AUTO)) {
      throw Failure.input(
          "The initial data have dry land, which needs scheme.residual = \"auto\" and kinetic.epsilon = 0.");
    }
  }

  @Override
  public void step(double target) {
    double time = state.time();
    double dt = control.nextStep(state, frozen, target);
    for (int halvings = 0; ; ) {
      double end = dt == target - time ? target : time + dt;
      if (control.diffusesImplicitly(dt)) {
        if (attemptImplicitDiffusion(dt, end)) {
          accept(end);
          return;
        }
        // Short steps take over until the solution has aged again.
        control.roughAt = time;
        undo();
        dt = control.nextStep(state, frozen, target);
        continue;
      }
      boolean admissible = attempt(dt, end);
      // A slope speeds thin water up far beyond its own waves, which no look ahead shows.
      double afterwards =
          admissible
                  && (problem.equation().dries() || problem.equation().datum() != null)
                  && choices.hasAutomaticStep()
              ? control.stable(speeds.present)
              : dt;
      if (admissible && dt <= 2 * afterwards) {
        accept(end);
        return;
      }
      limiterState.copy(limiterStateBefore);
      if (!admissible && halvings++ == choices.halvings(problem.equation().products() != null)) {
        refuse(end);
      }
      dt = Math.min(dt / 2, Math.sqrt(dt * afterwards));
      examine(state.u, time);
    }
  }

  /** Tells whether a long viscous step has succeeded. One that the user has fixed must. */
  private boolean attemptImplicitDiffusion(double dt, double end) {
    if (implicitDiffusion == null) {
      implicitDiffusion =
          Objects.requireNonNull(scheme.implicitDiffusion()).apply(control.expected());
    }
    boolean fixed = !choices.hasAutomaticStep();
    if (fixed && speeds.present.sourceRate() * dt > 2 * SourceTerm.RESOLVED) {
      throw Failure.input(
          "This step is too long for an explicit source and for an explicit viscous term, and only one can be implicit. Leave time.step and time.cfl automatic.");
    }
    integrator = implicitDiffusion;
    boolean admissible = attempt(dt, end, false);
    Limiter limiter = scheme.limiter();
    boolean sound =
        implicitDiffusion.converged() && (limiter == null || !limiter.hasCutViscosity());
    if (fixed && !admissible) {
      refuse(end);
    }
    if (fixed && !sound) {
      examine(state.u, state.time());
      throw Failure.inadmissible(
          "The implicit viscous step from t = "
              + Diagnosis.number(state.time())
              + " has no admissible solution. "
              + cure());
    }
    return admissible && sound;
  }

  /** Finds the next state, and tells whether it is admissible. */
  private boolean attempt(double dt, double end) {
    SourceTerm source = space.source();
    boolean stiff = source != null && source.isStiff(speeds.present.sourceRate(), dt);
    boolean admissible = attempt(dt, end, stiff);
    // A source can turn stiff within a step, as friction does in water that starts from rest.
    if (source != null && !stiff && speeds.present.sourceRate() * dt > 2 * SourceTerm.RESOLVED) {
      undo();
      return attempt(dt, end, true);
    }
    return admissible;
  }

  private boolean attempt(double dt, double end, boolean implicitly) {
    double time = state.time();
    SpeedBounds expected = control.expected();
    if (!(end > time)) {
      throw Failure.inadmissible(
          "The wave speed has grown to "
              + Diagnosis.number(speeds.present.speed())
              + " at t = "
              + Diagnosis.number(time)
              + ", and time no longer advances. "
              + cure());
    }
    SourceTerm source = space.source();
    if (source != null) {
      source.prepare(time, dt, implicitly);
    }
    if (!control.diffusesImplicitly(dt)) {
      chooseIntegrator(implicitly, speeds.present.sourceRate() * dt);
    }
    boolean limit = dt < HOPELESS * control.stable(expected);
    limiterStateBefore.copy(limiterState);
    limiterState.beginStep(state.steps(), speeds.incoming.low(), speeds.incoming.high());
    frozen.freeze(time, expected.speed(), control.penaltySpeed(expected), speeds.atNodes);
    integrator.step(state, frozen, dt, limit);
    if (choices.retriesWithoutJumps() && !keepsConstraints()) {
      frozen.freeze(time, expected.speed(), 0, speeds.atNodes);
      integrator.step(state, frozen, dt, limit);
    }
    Shore shore = space.law().shore();
    if (shore != null && shore.exists() && limit) {
      shore.calm(state.nextU, problem.equation());
    }
    boolean admissible = examine(state.nextU, end);
    if (speeds.present.isDoubted()) {
      Objects.requireNonNull(scheme.limiter()).distrust();
      undo();
      return attempt(dt, end, implicitly);
    }
    return admissible;
  }

  private void undo() {
    limiterState.copy(limiterStateBefore);
    examine(state.u, state.time());
  }

  /** The usual stages weigh the slope at the start, which data off equilibrium have for no time. */
  private void chooseIntegrator(boolean implicitly, double stiffness) {
    boolean starts =
        implicitly
            && (state.steps() < FEWEST_STARTING_STEPS
                || state.steps() * Math.max(stiffness, SourceTerm.RESOLVED) < LIFE_OF_LAYER);
    Supplier<Integrator> maker = starts ? scheme.start() : null;
    start = maker == null ? null : start == null ? maker.get() : start;
    integrator = start == null ? scheme.integrator() : start;
  }

  private void accept(double end) {
    Wakes wakes = space.boundaries().wakes();
    if (wakes != null) {
      wakes.advance(end, (end - state.time()) * speeds.present.speed(), frozen);
    }
    state.accept(end, integrator.stages());
    if (exterior != null) {
      exterior.advance(end);
    }
    if (flood != null) {
      flood.record(state.values, end);
    }
    if (average != null) {
      average.record(state.values, end);
    }
    control.chooseLambda(control.lambda());
  }

  @Override
  public double time() {
    return state.time();
  }

  @Override
  public long steps() {
    return state.steps();
  }

  @Override
  public Field solution() {
    return solution;
  }

  @Override
  public Field boundaryFluxes() {
    frozen.freeze(state.time(), speeds.present.speed(), 0, speeds.atNodes);
    return report.outflow(state.time());
  }

  @Override
  public @Nullable Field viscousFluxes() {
    return report.viscous(state.time());
  }

  @Override
  public @Nullable Average average() {
    return average == null ? null : average.result();
  }

  @Override
  public double wetDepth() {
    return flood == null ? Double.NaN : flood.wetDepth();
  }

  @Override
  public List<Field> offEquilibrium() {
    return Arrays.stream(state.offEquilibrium).map(states::view).toList();
  }

  @Override
  public List<Field> distributions() {
    double[][] coefficients = states.newFields(choices.velocities());
    Relaxation relaxation = scheme.relaxation();
    if (relaxation != null) {
      double[][] values = states.newFields(coefficients.length);
      for (int n = 0; n < values.length; n++) {
        states.fromBernstein(state.offEquilibrium[n], values[n]);
      }
      frozen.freeze(state.time(), speeds.present.speed(), 0, speeds.atNodes);
      relaxation.addMaxwellians(frozen, values, values);
      for (int n = 0; n < values.length; n++) {
        states.toBernstein(values[n], coefficients[n]);
      }
    }
    return Arrays.stream(coefficients).map(states::view).toList();
  }

  @Override
  public Parameters parameters() {
    double step = control.allowed(speeds.present, state.time());
    boolean moves = speeds.present.speed() > 0 || choices.kinetic();
    return new Parameters(
        step,
        moves ? step / control.crossingTime(speeds.present) : 0,
        choices.theta(),
        scheme.tableau().corrections(),
        scheme.tableau().subtimes().count(),
        control.lambda(),
        speeds.present.leastLambda());
  }

  @Override
  public Map<String, Field> storedFields() {
    Map<String, Field> fields = new LinkedHashMap<>();
    fields.put("u", solution);
    for (int n = 0; n < state.offEquilibrium.length; n++) {
      fields.put("off_equilibrium_" + n, states.view(state.offEquilibrium[n]));
    }
    for (int n = 0; n < state.lastSlopes.length; n++) {
      if (n < state.firstSlopes.length) {
        fields.put("first_slope_" + n, states.view(state.firstSlopes[n]));
      }
      fields.put("last_slope_" + n, states.view(state.lastSlopes[n]));
    }
    if (exterior != null) {
      fields.put(EXTERIOR, states.view(exterior.values));
    }
    Wakes wakes = space.boundaries().wakes();
    if (wakes != null) {
      fields.put(WAKES, states.view(wakes.means));
    }
    if (flood != null) {
      fields.put(FLOOD, states.view(flood.values));
    }
    for (int k = 0; average != null && k < average.integrals.length; k++) {
      fields.put("integral_" + k, states.view(average.integrals[k]));
    }
    return fields;
  }

  @Override
  public Map<String, Double> storedNumbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put("time", state.time());
    numbers.put("steps", (double) state.steps());
    numbers.put("lambda", control.lambda());
    if (space.spectrum() != null) {
      numbers.put("rough_at", control.roughAt);
    }
    limiterState.store(numbers);
    if (average != null) {
      average.store(numbers);
    }
    return numbers;
  }

  @Override
  public void resume(Map<String, Double> stored) {
    state.restart(
        Objects.requireNonNull(stored.get("time")),
        Objects.requireNonNull(stored.get("steps")).longValue());
    if (exterior != null) {
      states.fromBernstein(state.u, state.values);
      exterior.resume(state.time(), state.values);
    }
    Wakes wakes = space.boundaries().wakes();
    if (wakes != null) {
      wakes.resume();
    }
    if (!examine(state.u, state.time())) {
      refuse(state.time());
    }
    if (flood != null) {
      flood.record(state.values, state.time());
    }
    if (average != null) {
      average.resume(stored, state.time(), state.values);
    }
    limiterState.load(stored, speeds.present.low(), speeds.present.high());
    control.roughAt = stored.getOrDefault("rough_at", 0.0);
    control.chooseLambda(stored.getOrDefault("lambda", 0.0));
  }

  /** Makes u the state that the next step starts from, and tells whether it is admissible. */
  private boolean examine(double[] u, double time) {
    states.fromBernstein(u, state.values);
    Shore shore = space.law().shore();
    if (shore != null) {
      shore.find(u);
    }
    Limiter limiter = scheme.limiter();
    speeds.measure(state.values, time, frozen, limiter != null && limiter.doubts());
    return speeds.present.admissible();
  }

  /** Says what is wrong with the state just examined, and goes back to the last good one. */
  private void refuse(double time) {
    try {
      if (scheme.sourceLimiter() != null) {
        Diagnosis.failIfSourceDid(space, scheme.sourceLimiter(), time);
      }
      Diagnosis.failIfDiffusionRunsBackwards(space, state.values, time);
      Diagnosis.fail(space, state.values, frozen, time, cure());
    } finally {
      examine(state.u, state.time());
    }
  }

  private boolean keepsConstraints() {
    boolean keeps = true;
    for (int at = Lanes.ORIGIN; keeps && at < state.u.length; at += states.lanes().stride()) {
      keeps = Floors.keepsHalf(problem.equation(), state.nextU, state.u, at);
    }
    return !states.space().onAnyRank(!keeps);
  }

  /** Takes the mean over the velocities off f − M(u), so that u stays as given. */
  private void initializeOffEquilibrium() {
    double[][] fields = state.offEquilibrium;
    Combination sum = new Combination();
    for (int n = 0; n < problem.offEquilibrium().size(); n++) {
      InitialData.project(states, problem.offEquilibrium().get(n), null, fields[n]);
      sum.add(1.0 / fields.length, fields[n]);
    }
    try (Workspace.Lease mean = states.lease(1)) {
      sum.into(mean.field(0));
      for (double[] field : fields) {
        sum.add(field).add(-1, mean.field(0)).into(field);
      }
    }
  }

  private String cure() {
    if (!choices.hasAutomaticStep()) {
      return "Try a shorter step, or leave it automatic.";
    }
    return choices.scheme().residual() == Scheme.Residual.AUTO
        ? "Check the source and the boundary data, or try a smaller time.cfl."
        : "Only scheme.residual = \"auto\" keeps every state admissible.";
  }
}

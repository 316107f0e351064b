package kindred.internal.time;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import kindred.internal.failure.Failure;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.limiter.Positivity;
import kindred.internal.residual.Problem;
import kindred.internal.residual.Stage;
import kindred.internal.space.Field;
import kindred.internal.space.StateSpace;

/** The time loop's view of the scheme: chooses each step, takes it, and accepts or refuses it. */
final class DecSolver implements Solver {
  /** Beyond this multiple of the stable step, the limiter would only hide the blow-up. */
  private static final double HOPELESS = 3;

  private final Parts parts;
  private final StateSpace states;
  private final Problem problem;
  private final Tuning tuning;
  private final State state;
  private final Survey survey;
  private final StepControl control;
  private final Field solution;
  private final double[] vote = new double[1];

  DecSolver(Parts parts) {
    this.parts = parts;
    states = parts.states;
    problem = parts.problem;
    tuning = parts.tuning;
    state = parts.state;
    survey = parts.survey;
    control = parts.control;
    solution = states.view(state.u);
  }

  @Override
  public void initialize() {
    state.time = 0;
    state.steps = 0;
    parts.corrections.reset();
    InitialData.project(states, problem.initial(), problem.equation(), state.u);
    initializeOffEquilibrium();
    examine(state.u, 0);
    parts.memory.load(Map.of(), survey.present.low(), survey.present.high());
    control.chooseLambda(0);
  }

  @Override
  public void step(double target) {
    double dt = control.nextStep(state, target);
    double end = dt == target - state.time ? target : state.time + dt;
    if (!(end > state.time)) {
      throw Failure.inadmissible(
          "The wave speed has grown to "
              + Diagnosis.number(survey.present.speed())
              + " at t = "
              + Diagnosis.number(state.time)
              + ", and time no longer advances. "
              + cure());
    }
    Extremes expected = control.expected();
    boolean limit = dt < HOPELESS * control.stable(expected);
    parts.expect(expected, control.jumpSpeed(expected));
    parts.stepper.advance(state, dt, limit);
    if (tuning.retriesWithoutJumps() && !keepsConstraints()) {
      parts.expect(expected, 0);
      parts.stepper.advance(state, dt, limit);
    }
    examine(state.nextU, end);
    state.accept(end);
    control.chooseLambda(control.lambda());
  }

  @Override
  public double time() {
    return state.time;
  }

  @Override
  public long steps() {
    return state.steps;
  }

  @Override
  public Field solution() {
    return solution;
  }

  @Override
  public List<Field> offEquilibrium() {
    return Arrays.stream(state.offEquilibrium).map(states::view).toList();
  }

  @Override
  public List<Field> distributions() {
    return Arrays.stream(parts.distributions()).map(states::view).toList();
  }

  @Override
  public Parameters parameters() {
    double step = control.allowed(survey.present);
    Plan plan = parts.corrections.plan;
    return new Parameters(
        step,
        survey.present.speed() > 0 || tuning.kinetic()
            ? step / control.crossingTime(survey.present)
            : 0,
        tuning.theta(),
        plan.corrections(),
        plan.subtimes().count(),
        control.lambda(),
        survey.present.leastLambda());
  }

  @Override
  public Map<String, Field> storedFields() {
    Map<String, Field> fields = new LinkedHashMap<>();
    fields.put("u", solution);
    for (int n = 0; n < state.offEquilibrium.length; n++) {
      fields.put("off_equilibrium_" + n, states.view(state.offEquilibrium[n]));
    }
    Stage[] stages = parts.corrections.stages;
    for (int n = 0; parts.corrections.plan.consistent() && n < parts.corrections.fields(); n++) {
      if (stages.length > 2) {
        fields.put("first_slope_" + n, states.view(stages[1].slopes[n]));
      }
      fields.put("last_slope_" + n, states.view(stages[stages.length - 1].slopes[n]));
    }
    return fields;
  }

  @Override
  public Map<String, Double> storedNumbers() {
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put("time", state.time);
    numbers.put("steps", (double) state.steps);
    numbers.put("lambda", control.lambda());
    parts.memory.store(numbers);
    return numbers;
  }

  @Override
  public void resume(Map<String, Double> stored) {
    state.time = Objects.requireNonNull(stored.get("time"));
    state.steps = Objects.requireNonNull(stored.get("steps")).longValue();
    examine(state.u, state.time);
    parts.memory.load(stored, survey.present.low(), survey.present.high());
    control.chooseLambda(stored.getOrDefault("lambda", 0.0));
  }

  /** Surveys a state, and makes it the one that the next step starts from if it is admissible. */
  private void examine(double[] u, double time) {
    states.fromBernstein(u, state.values);
    survey.measure(state.values, time);
    if (!survey.present.admissible()) {
      try {
        Diagnosis.fail(states, problem.equation(), parts.ghosts, state.values, time, cure());
      } finally {
        states.fromBernstein(state.u, state.values);
        survey.measure(state.values, state.time);
      }
    }
  }

  private boolean keepsConstraints() {
    vote[0] = 0;
    for (int at = Lanes.ORIGIN; at < state.u.length; at += states.lanes().stride()) {
      if (!Positivity.keeps(problem.equation(), state.nextU, state.u, at)) {
        vote[0] = 1;
      }
    }
    states.communicator().max(vote);
    return vote[0] == 0;
  }

  private void initializeOffEquilibrium() {
    double[][] fields = state.offEquilibrium;
    Combination sum = new Combination();
    for (int n = 0; n < fields.length; n++) {
      if (problem.offEquilibrium().isEmpty()) {
        Arrays.fill(fields[n], 0);
      } else {
        InitialData.project(states, problem.offEquilibrium().get(n), null, fields[n]);
      }
      sum.add(1.0 / fields.length, fields[n]);
    }
    double[] mean = states.scratch(0);
    sum.into(mean);
    for (double[] field : fields) {
      sum.add(field).add(-1, mean).into(field);
    }
  }

  private String cure() {
    Scheme scheme = tuning.scheme();
    if (scheme.cfl().isPresent() || scheme.step().isPresent()) {
      return "Try a shorter step, or leave it automatic.";
    }
    return scheme.residual() == Scheme.Residual.AUTO
        ? "Check the source and the boundary data, or try a smaller time.cfl."
        : "Only scheme.residual = \"auto\" keeps every state admissible.";
  }
}

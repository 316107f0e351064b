package kindred.internal.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import kindred.internal.equation.ShallowWater;
import kindred.internal.failure.Failure;
import kindred.internal.kernel.Combination;
import kindred.internal.parallel.ExactSum;
import kindred.internal.residual.Exterior;
import kindred.internal.residual.Shore;
import kindred.internal.space.Bed;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.steady.PseudoTransient;
import kindred.internal.time.Scheme;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** Iterates towards a steady state. Its steps are iterations, and its time stays zero. */
final class SteadySolver implements Solver {
  /**
   * Round-off leaves a residual of about 1e-15, so a start that is nearly steady counts as this far
   * off.
   */
  private static final double LEAST_FIRST = 1e-5;

  /** A run is given up after so many iterations in which its residual has not halved. */
  private static final int PATIENCE = 100;

  /** A start from another run needs no easing in. */
  private static final double CFL_FROM_FILE = 100;

  private final Problem problem;
  private final SchemeChoices choices;
  private final SemiDiscretisation space;
  private final StateSpace states;
  private final PseudoTransient newton;
  private final double[] values;
  private final Field solution;
  private final BoundaryReport report;
  private long steps;
  private double cfl;
  private double norm;
  private double first;
  private double best;
  private long bestStep;

  /** Collective. */
  SteadySolver(Space nodes, Problem problem, SchemeChoices choices) {
    this.problem = problem;
    this.choices = choices;
    space = SemiDiscretisation.of(nodes, problem, choices);
    states = space.states();
    newton =
        new PseudoTransient(
            space.operator(),
            space.law(),
            space.boundaries(),
            space.source(),
            space.spectrum(),
            choices.scheme().residual() == Scheme.Residual.AUTO);
    values = states.newField();
    report = new BoundaryReport(space, values, newton.frozen());
    Bed bed = space.law().sites().bed();
    solution =
        states
            .view(states.newField())
            .with(bed == null ? Map.of() : Map.of(BED, states.view(bed.coefficients)));
  }

  @Override
  public void initialize() {
    InitialData.start(space, problem, solution.values());
    Shore shore = space.law().shore();
    if (shore != null
        && states
            .space()
            .onAnyRank(
                IntStream.range(0, states.space().nodeCount())
                    .anyMatch(node -> solution.values()[solution.at(node)] <= ShallowWater.DRY))) {
      throw Failure.input(
          "The initial data have dry land, which time.steady cannot have. Run in time instead.");
    }
    states.fromBernstein(solution.values(), values);
    Diagnosis.failIfDiffusionRunsBackwards(space, values, 0);
    resume(
        Map.of(
            "steps",
            0.0,
            "cfl",
            problem.start() == null ? PseudoTransient.FIRST_CFL : CFL_FROM_FILE));
  }

  @Override
  public void step(double target) {
    if (steps - bestStep >= PATIENCE) {
      throw Failure.inadmissible(
          "No steady state was found: the residual has not halved in %s iterations, and is %s of the first. The flow may be unsteady; run it in time, or start from such a run with initial.file."
              .formatted(PATIENCE, Diagnosis.number(norm / first)));
    }
    double mass = problem.isClosed() ? mass() : 0;
    cfl = newton.iterate(values, cfl, problem.start() == null);
    if (problem.isClosed()) {
      // Local steps do not keep a closed domain's mass. Scaling keeps velocity and temperature.
      states.toBernstein(values, solution.values());
      new Combination().add(mass / mass(), values).into(values);
    }
    steps++;
    measure();
  }

  @Override
  public OptionalDouble residual() {
    return OptionalDouble.of(norm / first);
  }

  @Override
  public double time() {
    return 0;
  }

  @Override
  public long steps() {
    return steps;
  }

  @Override
  public Field solution() {
    return solution;
  }

  @Override
  public Field boundaryFluxes() {
    return report.outflow(0);
  }

  @Override
  public @Nullable Field viscousFluxes() {
    return report.viscous(0);
  }

  @Override
  public List<Field> offEquilibrium() {
    return List.of();
  }

  @Override
  public List<Field> distributions() {
    return List.of();
  }

  @Override
  public Parameters parameters() {
    return new Parameters(Double.POSITIVE_INFINITY, cfl, choices.theta(), 0, 0, 0, 0);
  }

  @Override
  public Map<String, Field> storedFields() {
    Map<String, Field> fields = new LinkedHashMap<>();
    fields.put("u", solution);
    fields.put("steady_values", states.view(values));
    Exterior exterior = space.boundaries().exterior();
    if (exterior != null) {
      fields.put(EXTERIOR, states.view(exterior.values));
    }
    return fields;
  }

  @Override
  public Map<String, Double> storedNumbers() {
    return Map.of(
        "time",
        0.0,
        "steps",
        (double) steps,
        "cfl",
        cfl,
        "first_residual",
        first,
        "best_residual",
        best,
        "best_step",
        (double) bestStep);
  }

  @Override
  public void resume(Map<String, Double> stored) {
    steps = Objects.requireNonNull(stored.get("steps")).longValue();
    cfl = Objects.requireNonNull(stored.get("cfl"));
    best = stored.getOrDefault("best_residual", Double.POSITIVE_INFINITY);
    bestStep = stored.getOrDefault("best_step", 0.0).longValue();
    Exterior exterior = space.boundaries().exterior();
    if (exterior != null) {
      exterior.resume(0, values);
    }
    if (space.source() != null) {
      space.source().prepare(0, 0, false);
    }
    measure();
    if (!Double.isFinite(norm)) {
      throw Failure.input(
          "The initial data have no finite residual. Correct the formulas in [initial] or [equation].");
    }
    first = stored.getOrDefault("first_residual", Math.max(norm, LEAST_FIRST));
  }

  private double mass() {
    ExactSum sum = new ExactSum();
    IntStream.range(0, states.space().nodeCount())
        .filter(states.space()::owns)
        .forEach(
            node -> sum.add(solution.values()[solution.at(node)] / states.inverseLumped()[node]));
    return sum.total(states.communicator());
  }

  private void measure() {
    states.toBernstein(values, solution.values());
    norm = newton.measure(values);
    if (norm < best / 2) {
      best = norm;
      bestStep = steps;
    }
  }
}

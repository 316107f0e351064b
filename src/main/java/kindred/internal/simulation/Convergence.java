package kindred.internal.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import kindred.internal.casefile.Case;
import kindred.internal.equation.StateVariables;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.output.Exact;
import kindred.internal.output.Norms;
import org.jspecify.annotations.Nullable;

/** Solves one case at several degrees on finer and finer meshes. */
public final class Convergence {
  /**
   * One run of the study.
   *
   * @param value that of the constant that is swept, as it was typed; empty without a sweep
   * @param norms each variable's errors
   * @param coarser the run before it at the same degree and value, if there is one
   */
  public record Row(String value, Summary run, Map<String, Norms> norms, @Nullable Row coarser) {
    public Norms errors(String variable) {
      return Objects.requireNonNull(norms.get(variable));
    }

    /** The observed orders, with h proportional to elements^(-1/dimension); NaN if unknown. */
    public Norms orders(String variable) {
      if (coarser == null) {
        return new Norms(Double.NaN, Double.NaN, Double.NaN);
      }
      Norms before = coarser.errors(variable);
      Norms now = errors(variable);
      double gain = Math.log((double) run.elements() / coarser.run.elements()) / run.dimension();
      return new Norms(
          Math.log(before.l1() / now.l1()) / gain,
          Math.log(before.l2() / now.l2()) / gain,
          Math.log(before.linf() / now.linf()) / gain);
    }
  }

  /** The runs at one value of the swept constant: by degree, and then from coarse to fine. */
  public record Plan(String value, List<List<Case>> series) {
    /** The finest mesh at the highest degree. */
    Case finest() {
      return series.stream()
          .map(List::getLast)
          .max(Comparator.comparingInt(Case::degree))
          .orElseThrow();
    }
  }

  private final Case base;
  private final int dimension;
  private final boolean exact;
  private final List<String> variables;

  public Convergence(Case base) {
    this.base = base;
    Simulation simulation = Simulation.open(base);
    Exact given = simulation.setUp().exact();
    exact = given != null;
    dimension = simulation.equation().dimension();
    variables = given == null ? new StateVariables(simulation.equation()).names() : given.names();
  }

  /** Without an exact solution, the finest run stands in. */
  public boolean isExact() {
    return exact;
  }

  /** The variable that a user's word means; with none, the first that can be measured. */
  public String variable(@Nullable String typed) {
    if (typed == null) {
      return variables.getFirst();
    }
    String lacking = exact ? "[exact] gives no '" : "The equation has no variable '";
    return Names.match(typed, variables)
        .orElseThrow(() -> Failure.input(lacking + typed + "'" + Names.choices(typed, variables)));
  }

  public int defaultLevels() {
    return dimension == 1 ? 4 : 3;
  }

  /** The case and its uniform refinements. A fixed step is halved with the elements. */
  public List<Case> refinements(int levels) {
    return IntStream.range(0, levels).mapToObj(base::refined).toList();
  }

  /** Each of the cases at each degree, once it is known that all are sound and fit in memory. */
  public Plan plan(String value, List<Case> levels, List<Integer> degrees, int processes) {
    if (!exact && levels.size() < 2) {
      throw Failure.input(
          base.place() + ": without [exact], errors need a finer mesh; ask for two or more.");
    }
    List<List<Case>> plan = new ArrayList<>();
    for (int degree : degrees) {
      List<Case> series = new ArrayList<>();
      for (Case level : levels) {
        series.add(level.with(List.of("scheme.degree=" + degree)));
        Simulation.open(series.getLast()).requireMemory(processes);
      }
      plan.add(series);
    }
    return new Plan(value, plan);
  }

  /** Runs a plan, handing over each row as soon as it is known. */
  public void run(
      Plan plan, int ranks, Destination destination, Messages messages, Consumer<Row> rows) {
    try (FinestRun finest = exact ? null : new FinestRun(destination)) {
      if (finest != null) {
        Runs.solve(
            plan.finest(), ranks, messages, (part, run) -> finest.keep(part, finished(part, run)));
      }
      for (List<Case> series : plan.series) {
        Row coarser = null;
        for (Case level : series) {
          if (finest == null || !level.equals(plan.finest())) {
            Row before = coarser;
            coarser =
                Runs.solve(
                    level,
                    ranks,
                    messages,
                    (part, run) ->
                        new Row(
                            plan.value, finished(part, run), errors(part, run, finest), before));
            rows.accept(coarser);
          }
        }
      }
    }
  }

  private static Summary finished(Discretisation part, Summary run) {
    if (run.termination() != Termination.FINISHED) {
      throw Failure.input(
          part.given().place() + ": time.max_steps stops a run before its end; remove it.");
    }
    return run;
  }

  private static Map<String, Norms> errors(
      Discretisation part, Summary run, @Nullable FinestRun finest) {
    if (finest == null && run.errors().isEmpty()) {
      throw Failure.input(part.given().place() + ": [exact] must be finite at time.end.");
    }
    return finest == null ? run.errors() : finest.errors(part);
  }
}

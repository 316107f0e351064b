package kindred.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import kindred.internal.casefile.Case;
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
   * @param coarser the run before it at the same degree, if there is one
   */
  public record Row(Summary run, @Nullable Summary coarser) {
    public Norms errors(String variable) {
      return Objects.requireNonNull(run.errors().get(variable));
    }

    /** The observed orders, with h proportional to elements^(-1/dimension); NaN if unknown. */
    public Norms orders(String variable) {
      if (coarser == null) {
        return new Norms(Double.NaN, Double.NaN, Double.NaN);
      }
      Norms before = new Row(coarser, null).errors(variable);
      Norms now = errors(variable);
      double gain = Math.log((double) run.elements() / coarser.elements()) / run.dimension();
      return new Norms(
          Math.log(before.l1() / now.l1()) / gain,
          Math.log(before.l2() / now.l2()) / gain,
          Math.log(before.linf() / now.linf()) / gain);
    }
  }

  private final Case base;
  private final int dimension;
  private final List<String> variables;

  /** Refuses a case without an exact solution. */
  public Convergence(Case base) {
    this.base = base;
    Simulation simulation = Simulation.open(base);
    Exact exact = simulation.setUp().exact();
    if (exact == null) {
      throw Failure.input(base.place() + ": errors need an exact solution; add [exact].");
    }
    dimension = simulation.equation().dimension();
    variables = exact.names();
  }

  /** The variable that a user's word means; with none, the first that has an exact solution. */
  public String variable(@Nullable String typed) {
    if (typed == null) {
      return variables.getFirst();
    }
    return Names.match(typed, variables)
        .orElseThrow(
            () ->
                Failure.input(
                    "[exact] gives no '" + typed + "'" + Names.choices(typed, variables)));
  }

  public int defaultLevels() {
    return dimension == 1 ? 4 : 3;
  }

  /** The case and its uniform refinements. A fixed step is halved with the elements. */
  public List<Case> refinements(int levels) {
    List<Case> cases = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      List<String> changes = new ArrayList<>();
      changes.add("mesh.refine=" + (base.mesh().refine() + level));
      if (base.scheme().step().isPresent()) {
        changes.add("time.step=" + Math.scalb(base.scheme().step().getAsDouble(), -level));
      }
      cases.add(base.with(changes));
    }
    return cases;
  }

  /** Each of the cases at each degree, once it is known that all are sound and fit in memory. */
  public static List<List<Case>> plan(List<Case> levels, List<Integer> degrees, int processes) {
    List<List<Case>> plan = new ArrayList<>();
    for (int degree : degrees) {
      List<Case> series = new ArrayList<>();
      for (Case level : levels) {
        series.add(level.with(List.of("scheme.degree=" + degree)));
        Simulation.open(series.getLast()).requireMemory(processes);
      }
      plan.add(series);
    }
    return plan;
  }

  /** Runs a plan, handing over each row as soon as it is known. */
  public static void run(List<List<Case>> plan, int ranks, Messages messages, Consumer<Row> rows) {
    for (List<Case> series : plan) {
      Summary coarser = null;
      for (Case level : series) {
        Summary run = Runs.solve(level, ranks, messages);
        requireComparable(level, run.termination(), run.errors());
        rows.accept(new Row(run, coarser));
        coarser = run;
      }
    }
  }

  private static void requireComparable(
      Case level, Termination termination, Map<String, Norms> errors) {
    if (termination != Termination.FINISHED) {
      throw Failure.input(
          level.place() + ": time.max_steps stops a run before its end; remove it.");
    }
    if (errors.isEmpty()) {
      throw Failure.input(level.place() + ": [exact] must be finite at time.end.");
    }
  }
}

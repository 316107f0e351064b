package kindred.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.output.Norms;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Convergence;
import kindred.internal.simulation.ConvergenceFiles;
import kindred.internal.simulation.Destination;
import kindred.internal.simulation.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "convergence",
    description = "Measure errors and orders on finer and finer meshes: a table, a CSV and a plot.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConvergenceCommand implements Runnable {
  private static final int MAX_LEVELS = 20;
  private static final String ROW = "%6s %9s %7s %11s %6s %11s %6s %11s %6s";

  @Spec CommandSpec spec;
  @Mixin CaseOptions chosen;
  @Mixin SolveOptions solve;

  @Option(
      names = "--degrees",
      paramLabel = "D",
      split = ",",
      defaultValue = "1,2,3",
      description = "The degrees to try (default: 1,2,3).")
  List<Integer> degrees;

  @Option(
      names = "--levels",
      paramLabel = "N",
      description = "The case's mesh and N-1 refinements of it (default: 4 in 1D, 3 in 2D).")
  @Nullable Integer levels;

  @Option(
      names = "--meshes",
      paramLabel = "FILE",
      split = ",",
      description = "Mesh files, from coarse to fine, in place of refinements.")
  List<String> meshes = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "What to print and plot (default: the first); the CSV holds all.")
  @Nullable String variable;

  @Option(
      names = "--sweep",
      paramLabel = "NAME=A,B",
      description = "Repeat the study for these values of a constant of [define].")
  @Nullable String sweep;

  @Override
  public void run() {
    Case base = chosen.load();
    Convergence study = new Convergence(base);
    String shown = study.variable(variable);
    int ranks = solve.ranks();
    int processes = Ranks.launched().map(Communicator::size).orElse(1);
    Sweep swept = sweep == null ? Sweep.NONE : Sweep.parse(sweep, base);
    List<Convergence.Plan> plans = new ArrayList<>();
    for (String value : swept.values()) {
      Case varied = swept.at(value, base);
      plans.add(study.plan(value, cases(varied, new Convergence(varied)), degrees(), processes));
    }
    Destination destination = solve.destination(base.name());
    try (Terminal terminal = new Terminal(spec, false)) {
      ConvergenceFiles files =
          Ranks.leading()
              ? new ConvergenceFiles(destination, base.name(), shown, swept.name(), terminal)
              : null;
      for (Convergence.Plan plan : plans) {
        terminal.info(
            "Errors of "
                + shown
                + (study.isExact() ? "" : " against the finest run")
                + (plan.value().isEmpty() ? "" : ", at " + swept.name() + " = " + plan.value()));
        terminal.info(
            ROW.formatted(
                "degree", "elements", "steps", "L1", "order", "L2", "order", "max", "order"));
        study.run(
            plan,
            ranks,
            destination,
            terminal,
            row -> {
              terminal.info(line(row.run(), row.errors(shown), row.orders(shown)));
              if (files != null) {
                files.add(row);
              }
            });
      }
      if (files != null) {
        files.plot();
      }
      terminal.info(
          "Wrote convergence.csv and convergence.png in " + destination.directory() + ".");
    }
  }

  private List<Integer> degrees() {
    if (degrees.isEmpty() || !List.of(1, 2, 3).containsAll(degrees)) {
      throw Failure.input("--degrees takes 1, 2 and 3, not " + degrees + ".");
    }
    return degrees.stream().distinct().toList();
  }

  private List<Case> cases(Case base, Convergence study) {
    if (!meshes.isEmpty()) {
      if (levels != null) {
        throw Failure.input("--meshes gives the levels already; leave out --levels.");
      }
      return meshes.stream().map(mesh -> base.with(List.of("mesh.file=" + mesh))).toList();
    }
    if (levels != null && (levels < 1 || levels > MAX_LEVELS)) {
      throw Failure.input("--levels must be from 1 to " + MAX_LEVELS + ", not " + levels + ".");
    }
    return study.refinements(levels == null ? study.defaultLevels() : levels);
  }

  private static String line(Summary run, Norms errors, Norms orders) {
    return ROW.formatted(
        run.degree(),
        run.elements(),
        run.steps(),
        cell("%.3e", errors.l1()),
        cell("%.2f", orders.l1()),
        cell("%.3e", errors.l2()),
        cell("%.2f", orders.l2()),
        cell("%.3e", errors.linf()),
        cell("%.2f", orders.linf()));
  }

  private static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}

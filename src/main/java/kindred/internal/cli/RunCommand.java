package kindred.internal.cli;

import java.nio.file.Path;
import java.util.Map;
import kindred.internal.casefile.Case;
import kindred.internal.casefile.Durations;
import kindred.internal.failure.Failure;
import kindred.internal.output.Norms;
import kindred.internal.simulation.Figures;
import kindred.internal.simulation.RunOptions;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Summary;
import kindred.internal.simulation.Termination;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Solve a case.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Runnable {
  private final long start = System.nanoTime();

  @Spec CommandSpec spec;
  @Mixin CaseOptions chosen;
  @Mixin SolveOptions solve;

  @Option(
      names = "--restart",
      paramLabel = "FILE|auto",
      description = "Continue from a checkpoint; auto takes the newest good one, if there is any.")
  @Nullable String restart;

  @Option(
      names = "--walltime",
      paramLabel = "HH:MM:SS",
      description = "Stop with a checkpoint before this much time has passed.")
  @Nullable String walltime;

  @Override
  public void run() {
    Case given = chosen.load();
    boolean auto = "auto".equalsIgnoreCase(restart);
    RunOptions options =
        new RunOptions(
            solve.destination(given.name()),
            restart == null || auto ? null : Path.of(restart),
            auto,
            walltime == null ? Double.POSITIVE_INFINITY : seconds(walltime),
            start,
            Signals::received);
    try (Terminal terminal = new Terminal(spec, true)) {
      Summary summary = Runs.run(given, solve.ranks(), options, terminal);
      report(summary, options.destination().directory(), terminal);
    }
  }

  private static double seconds(String walltime) {
    return Durations.parse(walltime)
        .orElseThrow(
            () ->
                Failure.input(
                    "--walltime must be a positive time such as 01:30:00 or 90m, not '"
                        + walltime
                        + "'."));
  }

  private void report(Summary run, Path directory, Terminal terminal) {
    String when =
        (run.residual().isPresent()
                ? " at a residual of " + Figures.rounded(run.residual().getAsDouble(), 3)
                : " at t = " + Figures.brief(run.time()))
            + " after "
            + Figures.count(run.steps(), run.residual().isPresent() ? "iteration" : "step")
            + ", in "
            + Figures.duration((System.nanoTime() - start) * 1e-9)
            + ".";
    if (run.termination() != Termination.FINISHED) {
      terminal.info("Stopped (" + run.termination().reason() + ")" + when);
      String limit =
          run.termination() == Termination.MAX_STEPS ? " and a larger time.max_steps." : ".";
      terminal.info("The checkpoint is in " + directory + "; continue with --restart auto" + limit);
      return;
    }
    terminal.info("Finished" + when);
    for (Map.Entry<String, Norms> error : run.errors().entrySet()) {
      Norms norms = error.getValue();
      terminal.info(
          "  error of "
              + error.getKey()
              + ": L1 "
              + Figures.rounded(norms.l1(), 3)
              + ", L2 "
              + Figures.rounded(norms.l2(), 3)
              + ", max "
              + Figures.rounded(norms.linf(), 3));
    }
    run.forces()
        .forEach((name, value) -> terminal.info("  " + name + " = " + Figures.brief(value)));
    terminal.info("Results are in " + directory + "; the picture is final.png.");
  }
}

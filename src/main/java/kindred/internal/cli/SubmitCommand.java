package kindred.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kindred.internal.casefile.Case;
import kindred.internal.cluster.JobScript;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "submit",
    sortOptions = false,
    description = "Submit a run to SLURM. Near its time limit it goes back into the queue.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SubmitCommand implements Runnable {
  private static final long LEAST_USUAL_MARGIN = 15;
  private static final long MOST_USUAL_MARGIN = 300;

  @Spec CommandSpec spec;
  @Mixin CaseOptions input;

  @Option(names = "--ranks", paramLabel = "N", description = "The number of ranks (default: 1).")
  int ranks = 1;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the results go (default: NAME-output).")
  @Nullable Path output;

  @Option(
      names = "--restart",
      paramLabel = "FILE|auto",
      description = "Continue from a checkpoint, as in run.")
  @Nullable String restart;

  @Option(names = "--overwrite", description = "Replace the results in the output directory.")
  boolean overwrite;

  @Option(
      names = "--margin",
      paramLabel = "TIME",
      description =
          "How long before its limit a job stops (default: a tenth of it, from 15s to 5m).")
  @Nullable String margin;

  @Option(
      names = "--max-jobs",
      paramLabel = "N",
      description = "The most jobs in a row (default: 20).")
  int maxJobs = 20;

  @Mixin BatchOptions batch;

  @Override
  public void run() {
    Case loaded = input.load();
    Path directory = output == null ? Path.of(loaded.name() + "-output") : output;
    JobScript script =
        batch
            .script("run.sbatch", loaded.name(), BatchOptions.atLeastOne("--ranks", ranks))
            .array("arguments", BatchOptions.words(input))
            .variable("output", directory)
            .array("first_job_arguments", firstJobArguments())
            .variable("margin_seconds", marginSeconds())
            .variable("max_jobs", BatchOptions.atLeastOne("--max-jobs", maxJobs));
    // What is wrong with the case should show now, and not after hours in the queue.
    Simulation.open(loaded);
    if (!batch.dryRun && !overwrite && restart == null && isInUse(directory)) {
      throw Failure.input(
          directory
              + " holds a job or its results already. Add --restart auto or --overwrite, or choose another --output.");
    }
    batch.submit(script, directory, spec.commandLine().getOut());
  }

  private List<String> firstJobArguments() {
    List<String> arguments = new ArrayList<>();
    if (restart != null) {
      if (!restart.equalsIgnoreCase("auto") && !Files.isRegularFile(Path.of(restart))) {
        throw Failure.input(
            "--restart takes a checkpoint or 'auto', and there is no file " + restart + ".");
      }
      arguments.add("--restart=" + restart);
    }
    if (overwrite) {
      arguments.add("--overwrite");
    }
    return arguments;
  }

  private long marginSeconds() {
    Duration limit = batch.timeLimit();
    if (margin == null) {
      return Math.clamp(limit.toSeconds() / 10, LEAST_USUAL_MARGIN, MOST_USUAL_MARGIN);
    }
    Duration given = BatchOptions.duration("--margin", margin);
    if (given.compareTo(limit) >= 0) {
      throw Failure.input("--margin leaves no time to run. Make it shorter than --time.");
    }
    return given.toSeconds();
  }

  private static boolean isInUse(Path directory) {
    return Files.exists(directory.resolve(JobScript.FILE))
        || Files.exists(directory.resolve("case.toml"));
  }
}

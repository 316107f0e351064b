package kindred.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kindred.internal.casefile.Durations;
import kindred.internal.cluster.JobScript;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What submit and scaling need to know of a SLURM job. */
final class BatchOptions {
  private static final String USUAL_LAUNCHER = "srun --mpi=pmix";

  @Option(
      names = "--launcher",
      paramLabel = "COMMAND",
      description =
          "What starts the ranks, such as mpirun. In a job the default is '"
              + USUAL_LAUNCHER
              + "'.")
  @Nullable String launcher;

  @Option(
      names = "--time",
      paramLabel = "HH:MM:SS",
      description = "The job's time limit (default: 01:00:00).")
  @Nullable String time;

  @Option(names = "--nodes", paramLabel = "N", description = "The job's number of nodes.")
  @Nullable Integer nodes;

  @Option(names = "--partition", paramLabel = "NAME", description = "The job's partition.")
  @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "The account to charge.")
  @Nullable String account;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Any other option of sbatch, as in --sbatch=--mem=8G. May be repeated.")
  List<String> others = new ArrayList<>();

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description = "Your copy of the job script in slurm/, with your site's modules.")
  @Nullable Path template;

  @Option(names = "--dry-run", description = "Print the job script, and submit nothing.")
  boolean dryRun;

  /** Whether an option was given that means nothing without a job. */
  boolean describesJob() {
    return dryRun
        || !others.isEmpty()
        || time != null
        || nodes != null
        || partition != null
        || account != null
        || template != null;
  }

  List<String> launcherWords() {
    String words = Objects.requireNonNullElse(launcher, USUAL_LAUNCHER).strip();
    if (words.isEmpty()) {
      throw Failure.input("--launcher takes a command, such as mpirun.");
    }
    return List.of(words.split("\\s+"));
  }

  /** In whole minutes, since SLURM rounds up to those. */
  Duration timeLimit() {
    Duration given = duration("--time", Objects.requireNonNullElse(time, "1h"));
    return Duration.ofMinutes(Math.ceilDiv(given.toSeconds(), 60));
  }

  static Duration duration(String option, String text) {
    double seconds =
        Durations.parse(text)
            .orElseThrow(
                () ->
                    Failure.input(
                        option
                            + " takes a time such as 02:30:00, 1-12:00:00 or 90m, not '"
                            + text
                            + "'."));
    return Duration.ofSeconds((long) Math.ceil(seconds));
  }

  static int atLeastOne(String option, int value) {
    if (value < 1) {
      throw Failure.input(option + " must be 1 or more, not " + value + ".");
    }
    return value;
  }

  JobScript script(String standardName, String jobName, int ranks) {
    JobScript script =
        new JobScript(template == null ? JobScript.standard(standardName) : template);
    script.directive("--job-name=" + jobName).directive("--ntasks=" + ranks).timeLimit(timeLimit());
    if (nodes != null) {
      script.directive("--nodes=" + atLeastOne("--nodes", nodes));
    }
    if (partition != null) {
      script.directive("--partition=" + partition);
    }
    if (account != null) {
      script.directive("--account=" + account);
    }
    others.forEach(script::directive);
    return script.array("launcher", launcherWords());
  }

  void submit(JobScript script, Path directory, PrintWriter out) {
    if (dryRun) {
      out.print(script.text());
    } else {
      script.submit(directory);
      out.println("The job's script, log and results go to " + directory + ".");
    }
  }

  /** The words that name the case again to another Kindred in this directory; they come last. */
  static List<String> words(CaseOptions input) {
    List<String> words = new ArrayList<>();
    input.overrides.forEach(assignment -> words.add("--set=" + assignment));
    words.addAll(List.of("--", input.name));
    return words;
  }
}

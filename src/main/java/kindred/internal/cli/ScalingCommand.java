package kindred.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import kindred.internal.casefile.Case;
import kindred.internal.cluster.Installation;
import kindred.internal.cluster.JobScript;
import kindred.internal.cluster.RankCounts;
import kindred.internal.cluster.Study;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Figures;
import kindred.internal.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "scaling",
    sortOptions = false,
    description = "Run or submit a scaling study, and model it for more ranks.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScalingCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin CaseOptions input;
  @Mixin StudyOptions options;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the results go (default: NAME-scaling).")
  @Nullable Path output;

  @Option(names = "--reuse", description = "Keep the measurements there, and add the missing ones.")
  boolean reuse;

  @Option(names = "--overwrite", description = "Replace the measurements there.")
  boolean overwrite;

  @Option(names = "--submit", description = "Measure in a SLURM job, and not here.")
  boolean submit;

  @Mixin BatchOptions batch;

  /** Tells a launch how many ranks it should have. */
  @Option(names = "--launch", hidden = true)
  @Nullable Integer launch;

  @Override
  public void run() {
    if (reuse && overwrite) {
      throw Failure.input("Give --reuse or --overwrite, not both.");
    }
    if (batch.describesJob() && !submit) {
      throw Failure.input("The options of a SLURM job need --submit.");
    }
    Optional<Communicator> launched = Ranks.launched();
    Case loaded = input.load();
    Simulation simulation = Simulation.open(loaded);
    RankCounts counts =
        options.counts(simulation.mesh().whole().elements(), submit || launched.isPresent());
    Path directory = output == null ? Path.of(loaded.name() + "-scaling") : output;
    Study study = new Study(options.workload(loaded, simulation), counts, directory);
    if (launched.isPresent() || launch != null) {
      measureOwnCount(study, counts, launched.orElseGet(Ranks::single));
      return;
    }
    if (!batch.dryRun && !reuse && !overwrite && !study.stored().isEmpty()) {
      throw occupied(directory + " holds a study already.");
    }
    List<Integer> missing = reuse ? study.missing() : counts.measured();
    List<String> arguments = new ArrayList<>(List.of("--reuse", "--output=" + directory));
    arguments.addAll(options.words(counts));
    arguments.addAll(BatchOptions.words(input));
    if (missing.isEmpty()) {
      report(study);
    } else if (submit) {
      JobScript script =
          batch.script("scaling.sbatch", loaded.name() + "-scaling", missing.getLast());
      script.array("arguments", arguments).array("rank_counts", missing);
      prepare(study);
      batch.submit(script, directory, out());
    } else if (batch.launcher == null) {
      prepare(study);
      missing.forEach(size -> Ranks.threads(size, ranks -> measure(study, ranks)));
      report(study);
    } else {
      launchEach(study, missing, arguments);
    }
  }

  private void prepare(Study study) {
    if (!batch.dryRun) {
      study.stored().prepare(overwrite);
    }
  }

  /** The last launch completes the study, and so it reports. */
  private void launchEach(Study study, List<Integer> sizes, List<String> arguments) {
    List<String> launcher = batch.launcherWords();
    prepare(study);
    for (int size : sizes) {
      List<String> command = new ArrayList<>(launcher);
      command.addAll(
          List.of(
              "-n", "" + size, Installation.launcher().toString(), "scaling", "--launch=" + size));
      command.addAll(arguments);
      int exitCode = Installation.execute(Path.of("").toAbsolutePath(), command);
      if (exitCode != 0) {
        throw new Failure(
            kindOf(exitCode),
            "The launch of "
                + Figures.count(size, "rank")
                + " failed. Once that is mended, --reuse goes on from here.");
      }
    }
  }

  private void measureOwnCount(Study study, RankCounts counts, Communicator ranks) {
    if (launch != null && launch != ranks.size()) {
      throw Failure.input(
          "The launcher did not connect "
              + launch
              + " ranks. Use one such as mpirun or 'srun --mpi=pmix'.");
    }
    if (submit || batch.launcher != null) {
      throw Failure.input("With --submit or --launcher, start 'kindred scaling' by itself.");
    }
    if (!counts.measured().contains(ranks.size())) {
      throw Failure.input(
          "This launch has "
              + ranks.size()
              + " ranks, and the study measures "
              + counts.measured()
              + ".");
    }
    if (ranks.together(() -> isWanted(study, ranks.size()))) {
      measure(study, ranks);
    }
    if (ranks.rank() == 0 && study.missing().isEmpty()) {
      report(study);
    }
  }

  private boolean isWanted(Study study, int size) {
    study.stored().prepare(false);
    if (study.stored().has(size) && !reuse && !overwrite) {
      throw occupied("The study has a measurement on " + size + " ranks already.");
    }
    return overwrite || study.missing().contains(size);
  }

  private Path measure(Study study, Communicator ranks) {
    if (ranks.rank() == 0) {
      out().println("Measuring on " + Figures.count(ranks.size(), "rank") + "...");
    }
    return study.measure(ranks);
  }

  private void report(Study study) {
    study.report(out(), options.latencySeconds(), options.bytesPerSecond());
  }

  private static Failure.Kind kindOf(int exitCode) {
    return Stream.of(Failure.Kind.values())
        .filter(kind -> kind.exitCode() == exitCode)
        .findAny()
        .orElse(Failure.Kind.IO);
  }

  private static Failure occupied(String what) {
    return Failure.input(what + " Add --reuse or --overwrite, or choose another --output.");
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}

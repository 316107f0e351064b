package kindred.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import kindred.internal.casefile.Case;
import kindred.internal.cluster.RankCounts;
import kindred.internal.cluster.Workload;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a scaling study measures and models. */
final class StudyOptions {
  @Option(
      names = "--ranks",
      paramLabel = "N",
      split = ",",
      description = "The counts of ranks (default: 1,2,4 and so on to 4096).")
  List<Integer> ranks = new ArrayList<>();

  @Option(
      names = "--measure-up-to",
      paramLabel = "N",
      description = "Larger counts are modelled (default: the cores here; in a job, no limit).")
  @Nullable Integer mostMeasured;

  @Option(
      names = "--weak",
      description = "Refine the mesh as the ranks grow, so that each keeps its share.")
  boolean weak;

  @Option(names = "--steps", paramLabel = "N", description = "The steps in a round (default: 20).")
  @Nullable Integer steps;

  @Option(
      names = "--whole",
      description = "Time one whole run on each count, as shocks need, and not the first steps.")
  boolean whole;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long rounds are repeated on each count; the best counts (default: 5).")
  double seconds = 5;

  @Option(
      names = "--latency",
      paramLabel = "MICROSECONDS",
      description = "For the model (default: as measured).")
  @Nullable Double latency;

  @Option(
      names = "--bandwidth",
      paramLabel = "GB_PER_S",
      description = "For the model (default: as measured).")
  @Nullable Double bandwidth;

  /** In a job, this machine's cores say nothing about those to be had. */
  RankCounts counts(long elements, boolean inJob) {
    if (inJob && ranks.isEmpty()) {
      throw Failure.input("Name the counts of ranks, as in --ranks 1,2,4.");
    }
    int usualLimit = inJob ? Integer.MAX_VALUE : Runtime.getRuntime().availableProcessors();
    int limit =
        BatchOptions.atLeastOne(
            "--measure-up-to", Objects.requireNonNullElse(mostMeasured, usualLimit));
    return RankCounts.split(ranks.isEmpty() ? RankCounts.usual(elements) : ranks, limit);
  }

  Workload workload(Case input, Simulation simulation) {
    if (input.schedule().end() == 0) {
      throw Failure.input(input.place() + ": With time.end = 0 there is no step to measure.");
    }
    if (whole && steps != null) {
      throw Failure.input("Give --whole or --steps, not both.");
    }
    requirePositive("--seconds", seconds);
    requirePositive("--latency", latency);
    requirePositive("--bandwidth", bandwidth);
    return new Workload(
        input,
        simulation,
        whole ? Workload.WHOLE : BatchOptions.atLeastOne("--steps", steps()),
        seconds,
        weak);
  }

  @Nullable Double latencySeconds() {
    return latency == null ? null : 1e-6 * latency;
  }

  @Nullable Double bytesPerSecond() {
    return bandwidth == null ? null : 1e9 * bandwidth;
  }

  /** The options that give the same study on any machine. */
  List<String> words(RankCounts counts) {
    Stream<Integer> all = Stream.concat(counts.measured().stream(), counts.modelled().stream());
    List<String> words = new ArrayList<>();
    words.add("--ranks=" + all.map(String::valueOf).collect(joining(",")));
    words.add("--measure-up-to=" + counts.measured().getLast());
    words.add(whole ? "--whole" : "--steps=" + steps());
    words.add("--seconds=" + seconds);
    if (weak) {
      words.add("--weak");
    }
    if (latency != null) {
      words.add("--latency=" + latency);
    }
    if (bandwidth != null) {
      words.add("--bandwidth=" + bandwidth);
    }
    return words;
  }

  private int steps() {
    return Objects.requireNonNullElse(steps, 20);
  }

  private static void requirePositive(String option, @Nullable Double value) {
    if (value != null && !(value > 0 && Double.isFinite(value))) {
      throw Failure.input(option + " must be a positive number, not " + value + ".");
    }
  }
}

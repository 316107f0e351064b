package kindred.internal.cluster;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kindred.internal.mesh.Mesh;
import kindred.internal.parallel.Communicator;
import kindred.internal.simulation.Figures;
import org.jspecify.annotations.Nullable;

/** A scaling study. Each count of ranks is measured by itself, and stored in a directory. */
public final class Study {
  private final Workload workload;
  private final RankCounts counts;
  private final Measurements stored;
  private final Path directory;

  public Study(Workload workload, RankCounts counts, Path directory) {
    this.workload = workload;
    this.counts = counts;
    this.stored = new Measurements(directory, workload.subject());
    this.directory = directory;
  }

  public Measurements stored() {
    return stored;
  }

  /** The counts that are still to be measured. */
  public List<Integer> missing() {
    return counts.measured().stream().filter(ranks -> stored.find(ranks).isEmpty()).toList();
  }

  /** Measures on these ranks, and stores the result. Collective. */
  public Path measure(Communicator ranks) {
    Measurement measurement = workload.measure(ranks);
    return ranks.together(() -> ranks.rank() == 0 ? stored.add(measurement) : directory);
  }

  /**
   * Prints the table of a complete study, and writes it as CSV and picture.
   *
   * @param latency seconds, for the model to take in place of what was measured
   * @param bandwidth bytes per second, likewise
   */
  public void report(PrintWriter out, @Nullable Double latency, @Nullable Double bandwidth) {
    List<Measurement> measurements =
        counts.measured().stream().map(ranks -> stored.find(ranks).orElseThrow()).toList();
    List<ScalingTable.Row> rows = new ArrayList<>();
    measurements.forEach(
        m ->
            rows.add(
                new ScalingTable.Row(
                    m.ranks(),
                    true,
                    m.seconds(),
                    workload.on(m.ranks()).mesh().whole().elements())));
    Mesh mesh = workload.simulation().mesh();
    Measurement largest = measurements.getLast();
    String notes =
        "Measured: "
            + describe(measurements)
            + ".\n"
            + (workload.steps() == Workload.WHOLE
                ? "Timed: whole runs.\n"
                : "Timed: the first steps. With shocks, later ones differ; --whole times those too.\n");
    if (!counts.modelled().isEmpty()) {
      Network measured = Objects.requireNonNull(largest.network());
      Network network =
          new Network(
              Objects.requireNonNullElse(latency, measured.latency()),
              Objects.requireNonNullElse(bandwidth, measured.bandwidth()));
      int degree = workload.input().degree();
      ScalingModel model =
          ScalingModel.fit(
              degree,
              largest,
              network,
              workload.on(largest.ranks()).mesh().partSizes(largest.ranks()));
      for (int ranks : counts.modelled()) {
        Mesh own = workload.on(ranks).mesh();
        rows.add(
            new ScalingTable.Row(
                ranks, false, model.predict(own.partSizes(ranks)), own.whole().elements()));
      }
      String where = largest.hosts() > 1 ? "measured between hosts" : "measured within one host";
      notes +=
          String.format(
              """
              Model: a prediction from the partition's halos, with
                a latency of %s microseconds (%s) and
                a bandwidth of %s GB/s (%s).
              """,
              Figures.rounded(1e6 * network.latency(), 3),
              latency == null ? where : "given",
              Figures.rounded(1e-9 * network.bandwidth(), 3),
              bandwidth == null ? where : "given");
    }
    String title =
        "%s, degree %s, %s elements%s"
            .formatted(
                workload.input().name(),
                workload.input().degree(),
                mesh.whole().elements(),
                workload.weak() ? " on one rank, weak scaling" : "");
    ScalingTable table = new ScalingTable(rows);
    table.write(directory, title);
    out.print(title + "\n" + table.text() + notes);
    out.println(
        "Wrote " + directory.resolve(ScalingTable.CSV) + " and " + ScalingTable.PICTURE + ".");
  }

  private static String describe(List<Measurement> measurements) {
    List<String> backends = measurements.stream().map(Measurement::backend).distinct().toList();
    int hosts = measurements.stream().mapToInt(Measurement::hosts).max().orElseThrow();
    return String.join(" and ", backends)
        + (hosts == 1 ? " on one host" : " on up to " + hosts + " hosts");
  }
}

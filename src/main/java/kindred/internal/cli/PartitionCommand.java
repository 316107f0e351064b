package kindred.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Callable;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.PartSize;
import kindred.internal.mesh.Partition;
import kindred.internal.parallel.Ranks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "partition",
    description = "Write a pre-partitioned mesh, of which each rank reads only its part.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PartitionCommand implements Callable<Integer> {
  enum Method {
    AUTO,
    HILBERT
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "MESH", description = "A Gmsh, SU2, Triangle or partitioned mesh.")
  Path file;

  @Option(names = "--parts", paramLabel = "N", description = "The number of parts.")
  @Nullable Integer parts;

  @Option(names = "--output", paramLabel = "FILE.h5", description = "The file to write.")
  @Nullable Path output;

  @Option(
      names = "--periodic",
      paramLabel = "AXIS",
      split = ",",
      description = "Join opposite sides along x, y or both, as mesh.periodic does.")
  List<String> periodic = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "auto (METIS where it is installed; the default) or hilbert (built in).")
  Method method = Method.AUTO;

  @Option(
      names = "--from",
      paramLabel = "FILE.epart.N",
      description = "Take the partition that mpmetis wrote.")
  @Nullable Path epart;

  @Option(
      names = "--export-metis",
      paramLabel = "FILE",
      description = "Only write the mesh as input for mpmetis.")
  @Nullable Path export;

  @Override
  public Integer call() throws IOException {
    // Under mpirun, every process would write the same file.
    if (!Ranks.leading()) {
      return 0;
    }
    if (export != null && parts == null && output == null && epart == null) {
      exportTo(export);
    } else if (export == null && parts != null && output != null) {
      partitionTo(output, parts);
    } else {
      throw Failure.input("give --parts N and --output FILE.h5, or else only --export-metis FILE");
    }
    return 0;
  }

  private void exportTo(Path target) throws IOException {
    if (holdsData(target) && !isExport(target)) {
      throw inTheWay(target, "an export for mpmetis");
    }
    open().export(target);
    out()
        .println("Wrote " + target + ". Run mpmetis -ncommon=2 on it, then partition with --from.");
  }

  private void partitionTo(Path target, int count) throws IOException {
    Partition.requireCount(count);
    if (epart != null && method != Method.AUTO) {
      throw Failure.input("--from gives the partition already; leave out --method");
    }
    if (holdsData(target) && !Partition.isPartitionedMesh(target)) {
      throw inTheWay(target, "a partitioned mesh");
    }
    Partition mesh = open();
    Partition.Result result =
        epart != null
            ? mesh.writeAsListed(epart, count, target)
            : method == Method.AUTO
                ? mesh.writeBest(count, target)
                : mesh.writeAlongCurve(count, target);
    out().println("Wrote " + target + ", divided by " + result.method() + ".");
    report(result.parts());
  }

  private Partition open() {
    Partition mesh = new Partition(file, periodic);
    mesh.notices().forEach(notice -> spec.commandLine().getErr().println("Note: " + notice));
    return mesh;
  }

  private void report(List<PartSize> sizes) {
    LongSummaryStatistics elements =
        sizes.stream().mapToLong(PartSize::elements).summaryStatistics();
    long sides =
        sizes.stream()
            .flatMap(s -> s.neighbours().stream())
            .mapToLong(PartSize.Shared::faces)
            .sum();
    int neighbours = sizes.stream().mapToInt(size -> size.neighbours().size()).max().orElse(0);
    out()
        .format(
            Locale.ROOT,
            "parts       %d%n"
                + "elements    %d, from %d to %d in a part%n"
                + "balance     %.4f (largest part over mean)%n"
                + "cut         %d edges%n"
                + "neighbours  at most %d%n",
            sizes.size(),
            elements.getSum(),
            elements.getMin(),
            elements.getMax(),
            (double) elements.getMax() / elements.getAverage(),
            sides / 2,
            neighbours);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private static boolean holdsData(Path path) throws IOException {
    return Files.exists(path) && (!Files.isRegularFile(path) || Files.size(path) > 0);
  }

  private static boolean isExport(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(Partition.EXPORT_MARK.length());
      return new String(head, StandardCharsets.ISO_8859_1).equals(Partition.EXPORT_MARK);
    }
  }

  private static Failure inTheWay(Path path, String kind) {
    return Failure.input(
        path + " exists and is not " + kind + "; remove it or choose another name");
  }
}

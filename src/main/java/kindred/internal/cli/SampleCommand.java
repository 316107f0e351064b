package kindred.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.BoundaryProfile;
import kindred.internal.output.Samples;
import kindred.internal.output.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sample",
    sortOptions = false,
    description = "Print a snapshot's values along a line or a boundary, or at points, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SampleCommand implements Callable<Integer> {
  private static final int USUAL_COUNT = 1001;
  private static final int MOST_COUNT = 1_000_000;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE.h5", description = "A snapshot, or a directory for its last one.")
  Path file;

  @Option(
      names = "--line",
      paramLabel = "X0,Y0,X1,Y1",
      description = "The line's ends; X0,X1 in 1D. Default: along x, through the middle.")
  @Nullable String line;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "The number of points on the line. Default: " + USUAL_COUNT + ".")
  @Nullable Integer count;

  @Option(names = "--at", paramLabel = "X,Y", description = "A point; X in 1D. May be repeated.")
  List<String> at = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE.csv",
      description = "A table of points, with columns x and y.")
  @Nullable Path table;

  @Option(names = "--boundary", paramLabel = "NAME", description = "Sample along this boundary.")
  @Nullable String boundary;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      split = ",",
      description = "The fields to sample. Default: all.")
  List<String> fields = new ArrayList<>();

  @Option(names = "--output", paramLabel = "FILE.csv", description = "Write to this file instead.")
  @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace that file if it exists.")
  boolean overwrite;

  @Override
  public Integer call() throws IOException {
    List<String> lines;
    long outside = 0;
    try (Snapshot snapshot = Snapshot.open(file)) {
      if (boundary == null) {
        Samples samples = sample(snapshot);
        lines = samples.lines().toList();
        outside = samples.outside();
      } else if (line != null || count != null || table != null || !at.isEmpty()) {
        throw Failure.input(
            "--boundary chooses its own points; leave out --line, --count, --at and --points");
      } else {
        lines = new BoundaryProfile(snapshot, boundary, fields).lines().toList();
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    if (output == null) {
      lines.forEach(row -> out.print(row + "\n"));
    } else {
      byte[] csv = (String.join("\n", lines) + "\n").getBytes(UTF_8);
      requireReplaceable(output, csv);
      Disk.replace(output, csv);
      out.println("Wrote " + output);
    }
    if (outside > 0) {
      spec.commandLine()
          .getErr()
          .println("Note: points outside the mesh, whose values are NaN: " + outside);
    }
    return 0;
  }

  private Samples sample(Snapshot snapshot) {
    List<String> names =
        fields.isEmpty() ? snapshot.fields() : fields.stream().map(snapshot::field).toList();
    if (at.isEmpty() && table == null) {
      int points = count == null ? USUAL_COUNT : count;
      if (points < 2 || points > MOST_COUNT) {
        throw Failure.input("--count must be from 2 to " + MOST_COUNT + ", not " + points);
      }
      return Samples.along(snapshot, names, Coordinates.line(line, snapshot), points);
    }
    if (line != null || count != null) {
      throw Failure.input("give either a line (--line, --count) or points (--at, --points)");
    }
    List<double[]> points = new ArrayList<>();
    for (String point : at) {
      points.add(Coordinates.numbers("--at", snapshot.dimension() == 2 ? "X,Y" : "X", point));
    }
    if (table != null) {
      points.addAll(PointsFile.read(table, snapshot.dimension()));
    }
    return Samples.at(snapshot, names, points);
  }

  /** Nothing tells earlier samples from a user's own table, so no file is replaced unasked. */
  private void requireReplaceable(Path target, byte[] csv) throws IOException {
    if (!Files.isRegularFile(target) || Files.size(target) == 0) {
      return;
    }
    if (Files.isSameFile(file, target) || (table != null && Files.isSameFile(table, target))) {
      throw Failure.input(target + " is read by this command; choose another --output");
    }
    boolean same =
        Files.size(target) == csv.length && Arrays.equals(Files.readAllBytes(target), csv);
    if (!same && !overwrite) {
      throw Failure.input(target + " exists; choose another --output, or add --overwrite");
    }
  }
}

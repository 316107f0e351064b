package kindred.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kindred.internal.failure.Failure;
import kindred.internal.output.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "plot",
    sortOptions = false,
    description = "Draw a field of a snapshot, or overlay the profiles of several, as a PNG.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlotCommand implements Runnable {
  private static final int MOST_OVERLAID = 24;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE.h5",
      description = "A snapshot, or a directory for its last one.")
  List<Path> files;

  @Option(
      names = "--output",
      paramLabel = "FILE.png",
      description = "Default: beside the snapshot, or plot.png for several.")
  @Nullable Path output;

  @Option(names = "--each", description = "Draw a picture beside each snapshot, as for a film.")
  boolean each;

  @Mixin Drawing drawing;

  @Override
  public void run() {
    if (each && output != null) {
      throw Failure.input("--each names the pictures after their snapshots; leave out --output");
    }
    if (output != null && !output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw Failure.input("plot writes PNG files; end --output " + output + " in .png");
    }
    if (each) {
      files.forEach(this::requireField);
      files.forEach(file -> draw(List.of(file)));
    } else if (files.size() > MOST_OVERLAID) {
      throw Failure.input(
          "a chart holds at most " + MOST_OVERLAID + " snapshots; name fewer, or add --each");
    } else {
      draw(files);
    }
  }

  /** Checked for all snapshots first, so that a refusal does not leave half a film. */
  private void requireField(Path file) {
    try (Snapshot snapshot = Snapshot.open(file)) {
      drawing.field(snapshot);
    }
  }

  private void draw(List<Path> paths) {
    List<Snapshot> snapshots = new ArrayList<>();
    try {
      paths.forEach(path -> snapshots.add(Snapshot.open(path)));
      Path png = output != null ? output : usualName(snapshots);
      String verb = Files.exists(png) ? "Replaced " : "Wrote ";
      drawing.write(snapshots, png);
      spec.commandLine().getOut().println(verb + png);
    } finally {
      snapshots.forEach(Snapshot::close);
    }
  }

  private Path usualName(List<Snapshot> snapshots) {
    if (snapshots.size() > 1) {
      return Path.of("plot.png");
    }
    Snapshot snapshot = snapshots.getFirst();
    String stem = String.valueOf(snapshot.file().getFileName()).replaceFirst("\\.h5$", "");
    String field =
        (drawing.field(snapshot) + (drawing.boundary == null ? "" : "-" + drawing.boundary))
            .replaceAll("[^\\p{L}\\p{N}_]", "-");
    return snapshot.file().resolveSibling(stem + "-" + field + ".png");
  }
}

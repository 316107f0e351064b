package kindred.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.NumberedFiles;
import kindred.internal.output.Pictures;
import kindred.internal.time.Solver;

/** The files of a run's output directory that only rank 0 touches. */
record RunDirectory(Path path, Messages messages) {
  private static final String CASE = "case.toml";
  private static final String SUMMARY = "summary.json";
  private static final String PICTURE = "final.png";
  private static final Pattern RESULTS =
      Pattern.compile(
          "(summary\\.json|case\\.toml|final\\.png|solution\\.hdf\\.series|(history|probes|forces)\\.csv"
              + "|(solution|checkpoint)-[0-9]+\\.h5)(\\.tmp)?");

  /** Makes room for a new history. */
  void startAfresh(Case given, Destination.Earlier earlier) {
    requireNoUsersCase();
    new Destination(path, earlier).clear(RESULTS, messages);
    write(CASE, given.resolved());
  }

  /** Goes back to a checkpoint of this directory, at which so many snapshots had been written. */
  void rewind(Case given, int snapshots) {
    requireNoUsersCase();
    noteChanges(given);
    delete(SUMMARY);
    delete(PICTURE);
    NumberedFiles files = NumberedFiles.snapshots(path);
    int later = files.list().tailMap((long) snapshots, true).size();
    if (later > 0) {
      messages.note("replacing " + Figures.count(later, "snapshot") + " from after the checkpoint");
    }
    files.deleteAfter(snapshots - 1L);
    write(CASE, given.resolved());
  }

  boolean holds(Path file) {
    try {
      return Files.isSameFile(file.toAbsolutePath().resolveSibling(""), path);
    } catch (IOException _) {
      return false;
    }
  }

  void writeSummary(Summary summary) {
    write(SUMMARY, SummaryJson.of(summary));
  }

  /** Leaves a short summary, if the disk still takes one. */
  void recordFailure(Failure failure, Solver solver) {
    try {
      write(SUMMARY, SummaryJson.ofFailure(failure.getMessage(), solver));
    } catch (Failure _) {
      // The first failure is the one to report.
    }
  }

  void drawLastSnapshot() {
    Map.Entry<Long, Path> last = NumberedFiles.snapshots(path).list().lastEntry();
    if (last != null) {
      Pictures.overview(last.getValue(), path.resolve(PICTURE));
    }
  }

  private void noteChanges(Case given) {
    try {
      List<String> keys = given.changesSince(path.resolve(CASE));
      if (!keys.isEmpty()) {
        messages.note(
            "the checkpoint's state comes from a case that differs in " + String.join(", ", keys));
      }
    } catch (Failure _) {
      // The checkpoint alone is enough to continue.
    }
  }

  private void write(String name, String text) {
    Disk.replace(path.resolve(name), text.getBytes(UTF_8));
  }

  private void delete(String name) {
    Disk.delete(path.resolve(name));
  }

  /** Not even --overwrite replaces a case file that Kindred did not write. */
  private void requireNoUsersCase() {
    Path file = path.resolve(CASE);
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(2 * Case.RESOLVED_MARK.length()), UTF_8);
      if (!head.isEmpty() && !head.contains(Case.RESOLVED_MARK)) {
        throw Failure.input(
            file + " is not a result, and the run would replace it. Choose another --output.");
      }
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }
}

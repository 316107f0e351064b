package kindred.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.DurableFile;
import kindred.internal.output.NumberedFiles;
import kindred.internal.output.Pictures;
import kindred.internal.output.SnapshotIndex;
import kindred.internal.time.Solver;

/** The files of a run's output directory. Only rank 0 reads or writes them through this class. */
record RunDirectory(Path path) {
  /** A snapshot, a picture that plot drew beside it, or the final picture of an earlier leg. */
  private static final Pattern OF_SNAPSHOT =
      Pattern.compile("solution-([0-9]{4,18})(?:\\.h5|-.*\\.png)|final-([0-9]{4,18})\\.png");

  private static final Pattern CHECKPOINT = Pattern.compile("checkpoint-[0-9]{9,18}\\.h5");

  Path caseFile() {
    return path.resolve("case.toml");
  }

  Path legsFile() {
    return path.resolve("legs.json");
  }

  Path summaryFile() {
    return path.resolve("summary.json");
  }

  Path picture() {
    return path.resolve("final.png");
  }

  Path average() {
    return path.resolve("average.h5");
  }

  Path stopFile() {
    return path.resolve("stop");
  }

  Path series(SeriesKind kind) {
    return path.resolve(kind.fileName());
  }

  /**
   * All results but the copies of meshes. Whichever of them have been taken out, in this order, the
   * rest are what the same run would have left had it been killed.
   */
  List<Path> results() {
    List<Path> files = new ArrayList<>(List.of(summaryFile(), picture(), average()));
    files.addAll(NumberedFiles.checkpoints(path).list().reversed().values());
    files.add(SnapshotIndex.in(path));
    files.addAll(snapshotsAndPicturesFrom(0));
    Arrays.stream(SeriesKind.values()).map(this::series).forEach(files::add);
    files.addAll(List.of(legsFile(), caseFile()));
    return files.stream().filter(Files::exists).toList();
  }

  /** The last comes first, and a picture comes before the snapshot that it shows. */
  List<Path> snapshotsAndPicturesFrom(long index) {
    return Destination.list(path, OF_SNAPSHOT).stream()
        .filter(file -> snapshotIndex(file) >= index)
        .sorted(Comparator.comparingLong(RunDirectory::snapshotIndex).reversed())
        .sorted(Comparator.comparing(file -> file.toString().endsWith(".h5")))
        .toList();
  }

  List<Path> meshCopies() {
    return Destination.list(path, MeshCopy.NAMES);
  }

  /** Deletes the halves of files that a killed run was writing. */
  void deleteUnfinished() {
    Stream<String> fixed =
        Stream.concat(
                Stream.of(
                    caseFile(),
                    legsFile(),
                    summaryFile(),
                    picture(),
                    average(),
                    SnapshotIndex.in(path)),
                Arrays.stream(SeriesKind.values()).map(this::series))
            .map(file -> Pattern.quote(String.valueOf(file.getFileName())));
    Stream<String> numbered =
        Stream.of(OF_SNAPSHOT, CHECKPOINT, MeshCopy.NAMES).map(Pattern::pattern);
    String names = String.join("|", Stream.concat(fixed, numbered).toList());
    Destination.list(path, Pattern.compile("(" + names + ")" + Pattern.quote(Disk.UNFINISHED)))
        .forEach(Disk::delete);
  }

  Optional<List<Leg>> readLegs() {
    return read(legsFile()).map(text -> LegsJson.parse(text, legsFile()));
  }

  /** The leg that case.toml describes, for a directory without legs.json. */
  Optional<Leg> readCase() {
    return read(caseFile())
        .filter(text -> !text.isEmpty())
        .map(text -> new Leg(0, 0, text, null, null));
  }

  /** Empty also if the file is not a JSON object. */
  Optional<JsonObject> readSummary() {
    try {
      return read(summaryFile()).map(text -> JsonParser.parseString(text).getAsJsonObject());
    } catch (JsonParseException | IllegalStateException _) {
      return Optional.empty();
    }
  }

  void writeLegs(List<Leg> legs) {
    DurableFile.write(legsFile(), LegsJson.of(legs));
  }

  /** Records that the last of these legs begins. */
  void begin(List<Leg> legs) {
    Leg leg = legs.getLast();
    String origin =
        leg.step() == 0
            ? ""
            : "\n# It applies from step %s, at t = %s; legs.json holds the cases before that."
                .formatted(leg.step(), leg.time());
    writeLegs(legs);
    DurableFile.write(
        caseFile(),
        Case.RESOLVED_MARK + origin + leg.toml().substring(Case.RESOLVED_MARK.length()));
  }

  void writeSummary(Summary summary) {
    DurableFile.write(summaryFile(), SummaryJson.of(summary));
  }

  /** Leaves a short summary, if the disk still takes one. */
  void recordFailure(Failure failure, Solver solver) {
    try {
      DurableFile.write(summaryFile(), SummaryJson.ofFailure(failure.getMessage(), solver));
    } catch (Failure _) {
      // The first failure is the one to report.
    }
  }

  void drawLastSnapshot() {
    Map.Entry<Long, Path> last = NumberedFiles.snapshots(path).list().lastEntry();
    if (last != null) {
      Pictures.overview(last.getValue(), picture());
    }
  }

  /** Renames final.png after the snapshot that it shows, which is about to have successors. */
  void retirePicture(int snapshot) {
    if (Files.exists(picture())) {
      String name = String.valueOf(NumberedFiles.snapshots(path).path(snapshot).getFileName());
      EarlierResults.move(
          picture(), path.resolve(name.replace("solution", "final").replace(".h5", ".png")));
    }
  }

  boolean holds(Path file) {
    try {
      return Files.isSameFile(file.toAbsolutePath().resolveSibling(""), path);
    } catch (IOException _) {
      return false;
    }
  }

  /** Not even --overwrite replaces a case file that Kindred did not write. */
  void requireNoUsersCase() {
    String text = read(caseFile()).orElse("");
    String head = text.substring(0, Math.min(text.length(), 2 * Case.RESOLVED_MARK.length()));
    if (!head.isEmpty() && !head.contains(Case.RESOLVED_MARK)) {
      throw Failure.input(
          caseFile() + " is not a result, and the run would replace it. Choose another --output.");
    }
  }

  private static long snapshotIndex(Path file) {
    Matcher name = OF_SNAPSHOT.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? Long.parseLong(name.group(name.group(1) == null ? 2 : 1)) : -1;
  }

  private static Optional<String> read(Path file) {
    try {
      return Files.isRegularFile(file)
          ? Optional.of(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", ""))
          : Optional.empty();
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }
}

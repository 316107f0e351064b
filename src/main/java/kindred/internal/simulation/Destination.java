package kindred.internal.simulation;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;

/** An output directory, and what becomes of results that it already holds. */
public record Destination(Path directory, Earlier earlier) {
  /** What to do with earlier results. Other files are always left alone. */
  public enum Earlier {
    REFUSE,
    SET_ASIDE,
    DELETE
  }

  /** Makes the directory exist, with no file whose name matches. */
  public void clear(Pattern results, Messages messages) {
    List<Path> found = list(directory, results);
    requireRoom(found);
    create();
    EarlierResults removed = new EarlierResults(this);
    found.forEach(removed::remove);
    removed.finish("the earlier results", messages);
  }

  public void create() {
    requireRoom(List.of());
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
    } catch (IOException e) {
      throw Disk.failure("create", directory, e);
    }
  }

  /** Refuses a directory that holds these results, unless they may be taken out. */
  void requireRoom(List<Path> results) {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw Failure.input(directory + " is not a directory. Choose another --output.");
    }
    if (earlier == Earlier.REFUSE && !results.isEmpty()) {
      throw Failure.input(
          directory
              + " already holds results. Choose another --output, replace them with"
              + " --overwrite, or continue a run with --restart auto.");
    }
  }

  /** The files whose names match; none if there is no such directory. */
  static List<Path> list(Path directory, Pattern names) {
    List<Path> found = new ArrayList<>();
    if (!Files.isDirectory(directory)) {
      return found;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        if (names.matcher(String.valueOf(file.getFileName())).matches()) {
          found.add(file);
        }
      }
    } catch (IOException e) {
      throw Disk.failure("list", directory, e);
    }
    return found;
  }
}

package kindred.internal.simulation;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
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
    create();
    try {
      List<Path> found = list(results);
      if (found.isEmpty()) {
        return;
      }
      switch (earlier) {
        case REFUSE ->
            throw Failure.input(
                directory
                    + " already holds results. Choose another --output, replace them with"
                    + " --overwrite, or continue a run with --restart auto.");
        case SET_ASIDE -> messages.note("the earlier results are now in " + setAside(found));
        case DELETE -> {
          for (Path file : found) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw Disk.failure("clear", directory, e);
    }
  }

  public void create() {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw Failure.input(directory + " is not a directory. Choose another --output.");
    }
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
    } catch (IOException e) {
      throw Disk.failure("create", directory, e);
    }
  }

  private List<Path> list(Pattern names) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        if (names.matcher(String.valueOf(file.getFileName())).matches()) {
          found.add(file);
        }
      }
    }
    return found;
  }

  private Path setAside(List<Path> files) throws IOException {
    int number = 1;
    while (Files.exists(directory.resolve("previous-" + number), LinkOption.NOFOLLOW_LINKS)) {
      number++;
    }
    Path aside = Files.createDirectory(directory.resolve("previous-" + number));
    for (Path file : files) {
      Files.move(file, aside.resolve(directory.relativize(file)));
    }
    return aside;
  }
}

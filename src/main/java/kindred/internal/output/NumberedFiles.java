package kindred.internal.output;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kindred.internal.hdf5.Disk;

/** A directory's snapshots, by index, or its checkpoints, by step. Nothing here communicates. */
public record NumberedFiles(Path directory, String prefix, int digits) {
  private static final String SUFFIX = ".h5";

  public static NumberedFiles snapshots(Path directory) {
    return new NumberedFiles(directory, "solution-", 4);
  }

  public static NumberedFiles checkpoints(Path directory) {
    return new NumberedFiles(directory, "checkpoint-", 9);
  }

  public Path path(long number) {
    String text = Long.toString(number);
    String padding = "0".repeat(Math.max(0, digits - text.length()));
    return directory.resolve(prefix + padding + text + SUFFIX);
  }

  /** The complete files that exist. */
  public NavigableMap<Long, Path> list() {
    NavigableMap<Long, Path> found = new TreeMap<>();
    if (!Files.isDirectory(directory)) {
      return found;
    }
    Pattern name = Pattern.compile(prefix + "([0-9]{" + digits + ",18})" + Pattern.quote(SUFFIX));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        Matcher match = name.matcher(String.valueOf(file.getFileName()));
        if (match.matches()) {
          found.put(Long.parseLong(match.group(1)), file);
        }
      }
    } catch (IOException e) {
      throw Disk.failure("list", directory, e);
    }
    return found;
  }
}

package kindred.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;

/**
 * The list of a directory's snapshots and their times, for ParaView. It chooses its reader by the
 * list's name, and would not choose the right one for a name that ends in .h5.
 */
public final class SnapshotIndex {
  private static final String NAME = "solution.hdf.series";
  private static final String START = "{\"file-series-version\": \"1.0\", \"files\": [\n";
  private static final String BETWEEN = ",\n";
  private static final String END = "\n]}\n";

  /** The snapshot that can be appended to the list as this object left it. */
  private Path expected = Path.of("");

  private long length;

  public static Path in(Path directory) {
    return directory.resolve(NAME);
  }

  /** Lists only the snapshots before the given index. With none, there is no list. */
  public static void limit(Path directory, long index) {
    NumberedFiles files = NumberedFiles.snapshots(directory);
    if (files.list().headMap(index).isEmpty()) {
      Disk.delete(in(directory));
    } else {
      Disk.replace(in(directory), earlier(files, index).toString().getBytes(UTF_8));
    }
  }

  /** Lists a directory's snapshots, unless it has a list. */
  public static void complete(Path directory) {
    if (!Files.exists(in(directory))) {
      limit(directory, Long.MAX_VALUE);
    }
  }

  /** Makes the given snapshot the last in the list, and returns the list's path. */
  Path add(Path directory, int index, double time) {
    NumberedFiles files = NumberedFiles.snapshots(directory);
    Path list = in(directory);
    String entry = entry(files.path(index), time);
    try {
      if (files.path(index).equals(expected) && Files.exists(list) && Files.size(list) == length) {
        try (FileChannel channel = FileChannel.open(list, WRITE)) {
          ByteBuffer bytes = ByteBuffer.wrap((BETWEEN + entry + END).getBytes(UTF_8));
          Disk.write(channel, length - END.length(), bytes);
        }
      } else {
        Disk.replace(list, earlier(files, index).add(entry).toString().getBytes(UTF_8));
      }
      length = Files.size(list);
    } catch (IOException e) {
      throw Disk.failure("write", list, e);
    }
    expected = files.path(index + 1L);
    return list;
  }

  private static StringJoiner earlier(NumberedFiles files, long index) {
    StringJoiner entries = new StringJoiner(BETWEEN, START, END);
    for (Path file : files.list().headMap(index).values()) {
      try (Snapshot snapshot = Snapshot.open(file)) {
        entries.add(entry(file, snapshot.time()));
      } catch (Failure _) {
        // ParaView could not open it either, and the run does not depend on it.
      }
    }
    return entries;
  }

  private static String entry(Path file, double time) {
    return "  {\"name\": \"" + file.getFileName() + "\", \"time\": " + time + "}";
  }
}

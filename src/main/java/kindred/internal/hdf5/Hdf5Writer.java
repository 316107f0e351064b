package kindred.internal.hdf5;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Communicator;

/** One rank's access to a file that all ranks write together. */
public final class Hdf5Writer {
  private final FileChannel channel;
  private final Path file;
  private final Layout layout;
  private final long dataStart;
  private final Map<String, RowWriter> open = new HashMap<>();

  private Hdf5Writer(FileChannel channel, Path file, Layout layout, long dataStart) {
    this.channel = channel;
    this.file = file;
    this.layout = layout;
    this.dataStart = dataStart;
  }

  /**
   * Writes a file under a temporary name, syncs it, and only then gives it its name. Collective.
   *
   * @param contents writes this rank's rows, without communicating; unwritten rows are zero
   * @throws Failure on every rank if any could not write; an older file of that name is then kept
   */
  public static void write(
      Communicator ranks, Path file, Layout layout, Consumer<Hdf5Writer> contents) {
    boolean first = ranks.rank() == 0;
    try {
      long[] dataStart = {ranks.together(() -> first ? create(file, layout) : 0)};
      ranks.sum(dataStart);
      ranks.together(() -> fill(file, layout, dataStart[0], contents));
      ranks.together(() -> first ? publish(file) : file);
    } catch (Failure failure) {
      if (first) {
        Disk.discardUnfinished(file);
      }
      throw failure;
    }
  }

  /** The writer of a dataset, at its first row or wherever it was left. */
  public RowWriter rows(String path) {
    return open.computeIfAbsent(
        path, _ -> new RowWriter(channel, file, dataStart, layout.extent(path)));
  }

  /** Writes the header, and returns its length. */
  private static long create(Path file, Layout layout) {
    ByteBuffer header = Header.encode(layout);
    try {
      Files.createDirectories(Disk.directoryOf(file));
      try (FileChannel channel =
          FileChannel.open(Disk.unfinished(file), CREATE, TRUNCATE_EXISTING, WRITE)) {
        Disk.write(channel, header.limit() + layout.dataBytes() - 1, ByteBuffer.allocate(1));
        Disk.write(channel, 0, header);
      }
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
    return header.limit();
  }

  private static Path fill(
      Path file, Layout layout, long dataStart, Consumer<Hdf5Writer> contents) {
    try (FileChannel channel = FileChannel.open(Disk.unfinished(file), WRITE)) {
      Hdf5Writer writer = new Hdf5Writer(channel, file, layout, dataStart);
      contents.accept(writer);
      for (RowWriter rows : writer.open.values()) {
        rows.flush();
      }
      channel.force(false);
      return file;
    } catch (NoSuchFileException _) {
      throw Failure.io(
          "cannot write " + file + ": not all ranks see it; use a file system that they share");
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
  }

  private static Path publish(Path file) {
    try {
      Files.move(Disk.unfinished(file), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
    try (FileChannel directory = FileChannel.open(Disk.directoryOf(file))) {
      directory.force(true);
    } catch (IOException _) {
      // Some file systems cannot sync a directory; the file itself is complete.
    }
    return file;
  }
}

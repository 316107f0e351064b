package kindred.internal.hdf5;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Communicator;

/** One rank's access to a file that all ranks write together. */
public final class Hdf5Writer {
  private final TwoPhaseWriter blocks;
  private final Layout layout;
  private final long dataStart;
  private final Map<String, RowWriter> open = new HashMap<>();

  private Hdf5Writer(TwoPhaseWriter blocks, Layout layout, long dataStart) {
    this.blocks = blocks;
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
    write(ranks, file, layout, contents, () -> {});
  }

  /**
   * For a file with attributes that are known only once its rows are written.
   *
   * @param revision gives the layout's numeric attributes their final values; it may communicate
   */
  public static void write(
      Communicator ranks,
      Path file,
      Layout layout,
      Consumer<Hdf5Writer> contents,
      Runnable revision) {
    boolean first = ranks.rank() == 0;
    try {
      Optional<Header> header =
          ranks.together(() -> first ? Optional.of(create(file, layout)) : Optional.empty());
      long[] dataStart = {header.map(Header::length).orElse(0L)};
      ranks.sum(dataStart);
      ranks.together(() -> fill(ranks, file, layout, dataStart[0], contents));
      revision.run();
      ranks.together(() -> header.map(complete -> publish(file, complete)));
    } catch (Failure failure) {
      if (first) {
        Disk.discardUnfinished(file);
      }
      throw failure;
    }
  }

  /** The writer of a dataset, at its first row or wherever it was left. */
  public RowWriter rows(String path) {
    return open.computeIfAbsent(path, _ -> new RowWriter(blocks, dataStart, layout.extent(path)));
  }

  /** Makes the file at its full length, and returns the header that is still to be written. */
  private static Header create(Path file, Layout layout) {
    Header header = new Header(layout);
    try {
      Files.createDirectories(Disk.directoryOf(file));
      try (FileChannel channel =
          FileChannel.open(Disk.unfinished(file), CREATE, TRUNCATE_EXISTING, WRITE)) {
        Disk.write(channel, header.length() + layout.dataBytes() - 1, ByteBuffer.allocate(1));
      }
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
    return header;
  }

  private static Path fill(
      Communicator ranks, Path file, Layout layout, long dataStart, Consumer<Hdf5Writer> contents) {
    try (SyncedFile channel = new SyncedFile(file)) {
      TwoPhaseWriter blocks =
          new TwoPhaseWriter(ranks, dataStart, dataStart + layout.dataBytes(), channel::write);
      Hdf5Writer writer = new Hdf5Writer(blocks, layout, dataStart);
      try {
        contents.accept(writer);
        writer.open.values().forEach(RowWriter::flush);
      } catch (Failure failure) {
        // The other ranks wait for this one in their rounds.
        blocks.finish();
        throw failure;
      }
      blocks.finish();
      channel.sync();
      return file;
    }
  }

  private static Path publish(Path file, Header header) {
    try (SyncedFile channel = new SyncedFile(file)) {
      channel.write(0, header.encode());
      channel.sync();
    }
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

package kindred.internal.hdf5;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A file under its temporary name, to be written and synced. The disk starts its work while more is
 * written. The first write opens it, so ranks with nothing to write spare the file system.
 */
final class SyncedFile implements AutoCloseable {
  /** Bytes that are worth a sync of their own. */
  private static final long BATCH = 1 << 20;

  private final Path file;
  private @Nullable FileChannel channel;
  private long unsynced;

  /** Its failure must be kept, since the system reports a failed write to only one sync. */
  private CompletableFuture<@Nullable IOException> earlySync =
      CompletableFuture.completedFuture(null);

  /** The file is given by its final name. */
  SyncedFile(Path file) {
    this.file = file;
  }

  void write(long position, ByteBuffer bytes) {
    try {
      FileChannel open = channel == null ? FileChannel.open(Disk.unfinished(file), WRITE) : channel;
      channel = open;
      unsynced += bytes.remaining();
      Disk.write(open, position, bytes);
      if (unsynced >= BATCH && earlySync.isDone()) {
        awaitEarlySync();
        unsynced = 0;
        earlySync = CompletableFuture.supplyAsync(() -> trySync(open), Disk::inBackground);
      }
    } catch (NoSuchFileException _) {
      throw Failure.io(
          "cannot write " + file + ": not all ranks see it; use a file system that they share");
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
  }

  /** Returns once all that was written is on the disk. */
  void sync() {
    try {
      if (channel != null) {
        channel.force(false);
      }
      awaitEarlySync();
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw Disk.failure("write", file, e);
    }
  }

  private void awaitEarlySync() throws IOException {
    IOException failure = earlySync.join();
    if (failure != null) {
      throw failure;
    }
  }

  private static @Nullable IOException trySync(FileChannel channel) {
    try {
      channel.force(false);
      return null;
    } catch (IOException e) {
      return e;
    }
  }
}

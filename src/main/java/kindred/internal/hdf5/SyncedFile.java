package kindred.internal.hdf5;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An existing file to be written and synced. The disk starts its work while more is written. */
final class SyncedFile implements AutoCloseable {
  /** Bytes that are worth a sync of their own. */
  private static final long BATCH = 1 << 20;

  private final FileChannel channel;
  private long unsynced;

  /** Its failure must be kept, since the system reports a failed write to only one sync. */
  private CompletableFuture<@Nullable IOException> earlySync =
      CompletableFuture.completedFuture(null);

  SyncedFile(Path file) throws IOException {
    channel = FileChannel.open(file, WRITE);
  }

  void write(long position, ByteBuffer bytes) throws IOException {
    unsynced += bytes.remaining();
    Disk.write(channel, position, bytes);
    if (unsynced >= BATCH && earlySync.isDone()) {
      awaitEarlySync();
      unsynced = 0;
      earlySync = CompletableFuture.supplyAsync(this::trySync, Disk::inBackground);
    }
  }

  /** Returns once all that was written is on the disk. */
  void sync() throws IOException {
    channel.force(false);
    awaitEarlySync();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void awaitEarlySync() throws IOException {
    IOException failure = earlySync.join();
    if (failure != null) {
      throw failure;
    }
  }

  private @Nullable IOException trySync() {
    try {
      channel.force(false);
      return null;
    } catch (IOException e) {
      return e;
    }
  }
}

package kindred.internal.simulation;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two runs out of one output directory. The system frees the lock of a run that is killed.
 */
final class DirectoryLock implements AutoCloseable {
  private final Path directory;
  private final Path file;
  private @Nullable FileChannel held;

  DirectoryLock(Path directory) {
    this.directory = directory;
    this.file = directory.resolve(".lock");
  }

  void take() {
    if (isTaken()) {
      release();
      throw Failure.input(
          "Another run is writing to " + directory + ". Wait for it, or choose another --output.");
    }
  }

  @Override
  public void close() {
    if (held != null) {
      file.toFile().delete();
      release();
    }
  }

  private boolean isTaken() {
    try {
      held = FileChannel.open(file, CREATE, WRITE);
      return held.tryLock() == null;
    } catch (OverlappingFileLockException _) {
      return true;
    } catch (IOException _) {
      // Some cluster file systems have no locks, which is no reason not to run.
      return false;
    }
  }

  private void release() {
    try {
      if (held != null) {
        held.close();
      }
    } catch (IOException _) {
      // The lock ends with the process at the latest.
    }
    held = null;
  }
}

package kindred.internal.simulation;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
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

  /** Whether the file is that of a killed run, which a refused run leaves as it found it. */
  private boolean stale;

  DirectoryLock(Path directory) {
    this.directory = directory;
    this.file = directory.resolve(".lock");
  }

  /** Makes no directory, so that a run that is refused leaves none. */
  void takeIfDirectoryExists() {
    if (Files.isDirectory(directory)) {
      stale = Files.exists(file);
      acquire();
    }
  }

  /** For a run that goes ahead, whose directory exists by now. */
  void take() {
    stale = false;
    if (held == null) {
      acquire();
    }
  }

  @Override
  public void close() {
    if (held != null) {
      if (!stale) {
        file.toFile().delete();
      }
      release();
    }
  }

  private void acquire() {
    if (isTaken()) {
      release();
      throw Failure.input(
          "Another run is writing to " + directory + ". Wait for it, or choose another --output.");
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

package kindred.internal.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.DurableFile;
import kindred.internal.output.SnapshotIndex;

/**
 * Takes results out of an output directory: into previous-N, or nowhere under --overwrite. That
 * directory is named previous-N.tmp until it is complete, so that what a killed run began to set
 * aside is joined by the rest.
 */
final class EarlierResults {
  private final boolean discarded;
  private final Path complete;
  private final Path unfinished;

  EarlierResults(Destination destination) {
    discarded = destination.earlier() == Destination.Earlier.DELETE;
    int number = 0;
    Path free;
    do {
      free = destination.directory().resolve("previous-" + ++number);
    } while (Files.exists(free, LinkOption.NOFOLLOW_LINKS));
    complete = free;
    unfinished = Disk.unfinished(free);
  }

  /** Takes a file out, if it exists. */
  void remove(Path file) {
    if (discarded) {
      Disk.delete(file);
    } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      Path target = placeOf(file);
      move(file, target);
      // A rename does nothing if both names are links to one file.
      Disk.delete(file);
    }
  }

  /** Keeps a copy of a file that stays. It must not be changed before {@link #finish}. */
  void copy(Path file) {
    if (!discarded && Files.exists(file)) {
      DurableFile.copy(file, placeOf(file));
    }
  }

  /** As {@link #copy}, for a file that never changes, and so need not take space twice. */
  void share(Path file) {
    if (!discarded && !Files.exists(placeOf(file))) {
      try {
        Files.createLink(placeOf(file), file);
      } catch (IOException | UnsupportedOperationException _) {
        copy(file);
      }
    }
  }

  /** Gives the directory its name, and tells the user where these results have gone. */
  void finish(String what, Messages messages) {
    if (Files.isDirectory(unfinished)) {
      new RunDirectory(unfinished).deleteUnfinished();
      SnapshotIndex.complete(unfinished);
      move(unfinished, complete);
      messages.note(what + " are now in " + complete);
    }
  }

  private Path placeOf(Path file) {
    try {
      return Files.createDirectories(unfinished).resolve(String.valueOf(file.getFileName()));
    } catch (IOException e) {
      throw Disk.failure("create", unfinished, e);
    }
  }

  static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Disk.failure("move", from, e);
    }
  }
}

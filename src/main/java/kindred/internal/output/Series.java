package kindred.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kindred.internal.hdf5.Disk;
import kindred.internal.parallel.Communicator;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file with a row for some steps of a run, which rank 0 writes. Each row goes to the system
 * at once, so a killed run loses none. All but {@link #close} is collective.
 */
public final class Series implements AutoCloseable {
  private final Communicator ranks;
  private final Path path;
  private final @Nullable SeriesFile file;
  private final double[] failed = new double[1];

  /**
   * Starts the file, or appends to one that {@link SeriesTable#cutBack} has given these columns.
   *
   * @param columns the names after {@code step} and {@code time}
   */
  public Series(Communicator ranks, Path path, List<String> columns) {
    this.ranks = ranks;
    this.path = path;
    List<String> all = new ArrayList<>(SeriesTable.LEADING);
    all.addAll(columns);
    file = ranks.together(() -> open(all)).orElse(null);
  }

  /** Adds a row, unless the file has reached this step already. Allocates nothing. */
  public void append(long step, double time, double[] values) {
    IOException problem = null;
    try {
      if (file != null) {
        file.append(step, time, values);
      }
    } catch (IOException e) {
      problem = e;
    }
    agree(problem);
  }

  /** Puts the rows on the disk. Called before a checkpoint, it makes them outlive a power cut. */
  public void sync() {
    IOException problem = null;
    try {
      if (file != null) {
        file.sync();
      }
    } catch (IOException e) {
      problem = e;
    }
    agree(problem);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw Disk.failure("write", path, e);
    }
  }

  private Optional<SeriesFile> open(List<String> columns) {
    try {
      return ranks.rank() == 0 ? Optional.of(new SeriesFile(path, columns)) : Optional.empty();
    } catch (IOException e) {
      throw Disk.failure("write", path, e);
    }
  }

  /** A reduction first, because sharing the message allocates. */
  private void agree(@Nullable IOException problem) {
    failed[0] = problem == null ? 0 : 1;
    ranks.max(failed);
    if (failed[0] > 0) {
      ranks.together(
          () -> {
            if (problem != null) {
              throw Disk.failure("write", path, problem);
            }
            return path;
          });
    }
  }
}

package kindred.internal.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import kindred.internal.failure.Failure;
import kindred.internal.output.Checkpoints;
import kindred.internal.output.SeriesTable;

/**
 * Whether a checkpoint belongs to the run whose results a directory holds. Both keep a record of
 * the run's legs, and runs with the same legs have the same bits, so the records decide.
 */
final class Lineage {
  private final RunDirectory directory;
  private final List<Leg> legs;

  /**
   * Reads the directory's record. Where that is missing, the checkpoint's takes its place, unless
   * case.toml tells of another run.
   */
  Lineage(RunDirectory directory, Path checkpoint) {
    this.directory = directory;
    legs = directory.readLegs().orElseGet(() -> inferred(directory.readCase(), stored(checkpoint)));
  }

  /** The legs that a checkpoint records; none if its release kept no record. */
  static List<Leg> stored(Path checkpoint) {
    return Checkpoints.legs(checkpoint)
        .map(text -> LegsJson.parse(text, checkpoint))
        .orElse(List.of());
  }

  private static List<Leg> inferred(Optional<Leg> described, List<Leg> stored) {
    boolean agree =
        described.isEmpty()
            || (!stored.isEmpty() && stored.getLast().changes(described.get()).isEmpty());
    return agree ? stored : List.of(described.get());
  }

  /** The legs of the directory's run. */
  List<Leg> legs() {
    return legs;
  }

  /** The directory's legs that led to a checkpoint of this step; empty if it is another run's. */
  Optional<List<Leg>> leadingTo(Path checkpoint, long step) {
    List<Leg> stored = stored(checkpoint);
    if (stored.isEmpty()) {
      stored = legs.stream().takeWhile(leg -> leg.boundaries() == null).toList();
    }
    int count = stored.size();
    boolean same = count == legs.size() || (count < legs.size() && step <= legs.get(count).step());
    for (int k = 0; same && k < count; k++) {
      same = stored.get(k).sameAs(legs.get(k));
    }
    return same ? Optional.of(legs.subList(0, count)) : Optional.empty();
  }

  /** As {@link #leadingTo}, but a file that cannot be read belongs to no run. */
  boolean includes(Path checkpoint, long step) {
    try {
      return leadingTo(checkpoint, step).isPresent();
    } catch (Failure _) {
      return false;
    }
  }

  /** False for a checkpoint of an equal run that came further, which would leave a gap. */
  boolean hasHistoryUpTo(long step) {
    Path history = directory.series(SeriesKind.HISTORY);
    long last = Files.exists(history) ? new SeriesTable(history, step).lastStep() : -1;
    return last < 0 || last == step;
  }
}

package kindred.internal.simulation;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.NumberedFiles;
import kindred.internal.output.SeriesTable;
import kindred.internal.output.SnapshotIndex;
import org.jspecify.annotations.Nullable;

/**
 * Takes an output directory back to one of its checkpoints, for a new leg. Between any two changes
 * the directory is as the earlier run might have left it at a kill.
 */
final class Rewind {
  private final RunDirectory directory;
  private final Leg leg;
  private final int snapshots;
  private final TimeSeries series;
  private final List<Path> otherCheckpoints = new ArrayList<>();
  private final List<Path> laterSnapshots;
  private final Map<SeriesKind, SeriesTable> tables = new EnumMap<>(SeriesKind.class);
  private final Map<SeriesKind, List<String>> redefined = new EnumMap<>(SeriesKind.class);
  private final boolean hasLaterResults;
  private final boolean changesAverage;
  private final List<Leg> earlierLegs;

  /**
   * Finds out what is to be done, and changes nothing.
   *
   * @param leading the legs that led to the checkpoint
   * @param leg the one that is to start from it
   * @param snapshots how many had been written by then
   */
  Rewind(
      RunDirectory directory,
      Lineage lineage,
      List<Leg> leading,
      Leg leg,
      int snapshots,
      TimeSeries series) {
    this.directory = directory;
    this.leg = leg;
    this.snapshots = snapshots;
    this.series = series;
    long step = leg.step();
    NumberedFiles.checkpoints(directory.path())
        .list()
        .reversed()
        .forEach(
            (number, file) -> {
              if (number > step || !lineage.includes(file, number)) {
                otherCheckpoints.add(file);
              }
            });
    laterSnapshots = directory.snapshotsAndPicturesFrom(snapshots);
    Leg measuring =
        leading.stream().reduce((before, next) -> next.step() < step ? next : before).orElse(leg);
    for (SeriesKind kind : SeriesKind.values()) {
      if (Files.exists(directory.series(kind))) {
        tables.put(kind, new SeriesTable(directory.series(kind), step));
        redefined.put(kind, series.redefined(kind, measuring, leg));
      }
    }
    changesAverage =
        !measuring
            .resolvedCase()
            .changesTo(leg.resolvedCase(), "output.average_from"::equals)
            .isEmpty();
    JsonObject summary = directory.readSummary().orElse(null);
    hasLaterResults =
        !otherCheckpoints.isEmpty()
            || !laterSnapshots.isEmpty()
            || tables.values().stream().anyMatch(SeriesTable::hasSurplus)
            || (Files.exists(directory.summaryFile()) && !endsAtCheckpoint(summary))
            || lineage.legs().stream()
                .skip(Math.max(0, leading.size() - 1))
                .anyMatch(each -> each.step() > step || wentFurther(each));
    earlierLegs = new ArrayList<>(hasLaterResults ? leading : lineage.legs());
    if (!earlierLegs.isEmpty()) {
      Leg last = earlierLegs.removeLast();
      boolean ownsSummary = !hasLaterResults && summary != null;
      earlierLegs.add(
          last.withSummary(ownsSummary ? summary : wentFurther(last) ? null : last.summary()));
    }
  }

  /**
   * Changes the directory, and returns the legs before the new one.
   *
   * @param finished whether the new leg has no step to take, so that the final picture stays true
   */
  List<Leg> apply(EarlierResults removed, boolean finished, Messages messages) {
    if (hasLaterResults) {
      removeLaterResults(removed);
    } else if (changesAverage) {
      removed.remove(directory.average());
    }
    removed.finish("the results from after step " + leg.step(), messages);
    tables.forEach(
        (kind, table) ->
            table.cutBack(series.columns(kind), redefined.getOrDefault(kind, List.of())));
    if (Files.exists(directory.summaryFile())) {
      directory.writeLegs(earlierLegs);
      Disk.delete(directory.summaryFile());
    }
    if (!finished) {
      directory.retirePicture(snapshots - 1);
    }
    return earlierLegs;
  }

  private void removeLaterResults(EarlierResults removed) {
    removed.copy(directory.caseFile());
    removed.copy(directory.legsFile());
    directory.meshCopies().forEach(removed::share);
    tables.keySet().forEach(kind -> removed.copy(directory.series(kind)));
    removed.remove(directory.summaryFile());
    removed.remove(directory.picture());
    removed.remove(directory.average());
    otherCheckpoints.forEach(removed::remove);
    SnapshotIndex.limit(directory.path(), snapshots);
    laterSnapshots.forEach(removed::remove);
  }

  private boolean wentFurther(Leg earlier) {
    return earlier.summary() != null && !endsAtCheckpoint(earlier.summary());
  }

  private boolean endsAtCheckpoint(@Nullable JsonObject summary) {
    JsonElement steps = summary == null ? null : summary.get("steps");
    return steps != null && steps.toString().equals(Long.toString(leg.step()));
  }
}

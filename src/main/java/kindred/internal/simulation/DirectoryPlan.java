package kindred.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * What a run will do to its output directory before its first step. Making the plan reads the
 * directory and may refuse the run; only {@link #apply} changes anything. For rank 0 alone.
 */
final class DirectoryPlan {
  private final RunDirectory directory;
  private final RunOptions options;
  private final MeshCopy mesh;
  private final Leg leg;
  private final boolean finished;
  private final List<String> changes = new ArrayList<>();
  private List<Leg> earlierLegs = List.of();
  private @Nullable Rewind rewind;

  /**
   * Starts a plan for the given leg.
   *
   * @param finished whether it starts at its end time
   */
  DirectoryPlan(RunOptions options, MeshCopy mesh, Leg leg, boolean finished) {
    this.directory = new RunDirectory(options.destination().directory());
    this.options = options;
    this.mesh = mesh;
    this.leg = leg;
    this.finished = finished;
    directory.requireNoUsersCase();
  }

  /** Plans to make room for a new run. */
  void startAfresh() {
    // A run that was killed before its first checkpoint must not block its restart.
    options.destination().requireRoom(options.resume() ? List.of() : directory.results());
  }

  /**
   * Plans to continue the directory's run or, from another run's checkpoint, to start a new one.
   */
  void startFrom(Path checkpoint, Bookkeeping stored, TimeSeries series) {
    if (directory.holds(checkpoint)) {
      Lineage lineage = new Lineage(directory, checkpoint);
      Optional<List<Leg>> leading = lineage.leadingTo(checkpoint, leg.step());
      if (leading.isPresent() && lineage.hasHistoryUpTo(stored.historyStep())) {
        compare(
            lineage.legs().stream().filter(each -> each.step() <= leg.step()).toList(), checkpoint);
        rewind = new Rewind(directory, lineage, leading.get(), leg, stored.snapshots(), series);
        return;
      }
      if (options.resume() || options.destination().earlier() == Destination.Earlier.REFUSE) {
        throw leading.isPresent()
            ? beyondHistory(checkpoint)
            : ofAnotherRun(checkpoint, lineage.legs());
      }
    }
    earlierLegs = Lineage.stored(checkpoint);
    compare(earlierLegs, checkpoint);
    startAfresh();
  }

  /** Whether the results that the directory holds are those of this run. */
  boolean continues() {
    return rewind != null;
  }

  /** Prepares the directory, and returns all legs of the run, the new one last. */
  List<Leg> apply(Messages messages) {
    EarlierResults removed = new EarlierResults(options.destination());
    directory.deleteUnfinished();
    List<Path> meshes = directory.meshCopies();
    // The copy comes first, since the case may name a mesh that is about to be set aside.
    mesh.writeTo(directory.path());
    List<Leg> legs = new ArrayList<>(earlierLegs);
    if (rewind != null) {
      legs.addAll(rewind.apply(removed, finished, messages));
    } else {
      List<Path> results = directory.results();
      if (!results.isEmpty()) {
        meshes.forEach(removed::share);
      }
      results.forEach(removed::remove);
      meshes.stream().filter(file -> !mesh.includes(file)).forEach(removed::remove);
      removed.finish("the earlier results", messages);
    }
    legs.add(leg);
    directory.begin(legs);
    if (!changes.isEmpty()) {
      messages.note("the case has changed since the checkpoint: " + String.join("; ", changes));
    }
    return legs;
  }

  /** A user who names a checkpoint may change the problem; one who says auto has not meant to. */
  private void compare(List<Leg> before, Path checkpoint) {
    if (before.isEmpty()) {
      return;
    }
    List<String> problem = before.getLast().problemChanges(leg);
    changes.addAll(before.getLast().changes(leg));
    if (options.resume() && !problem.isEmpty()) {
      throw Failure.input(
          ("%s holds a run of another problem: %s. Choose another --output, or leave out --restart"
                  + " to start afresh. To go on from that state all the same, say --restart %s.")
              .formatted(directory.path(), String.join("; ", problem), checkpoint));
    }
    if (finished && !changes.isEmpty()) {
      throw Failure.input(
          ("%s is at time.end already, so these changes would never be used: %s. Raise time.end,"
                  + " or leave out --restart to start afresh.")
              .formatted(checkpoint, String.join("; ", changes)));
    }
  }

  private Failure beyondHistory(Path checkpoint) {
    return Failure.input(
        ("The rows of %s do not lead up to %s. If that checkpoint was copied in, move it away. If"
                + " you have shortened the table, move the table away.")
            .formatted(directory.series(SeriesKind.HISTORY), checkpoint));
  }

  private Failure ofAnotherRun(Path checkpoint, List<Leg> legs) {
    List<Leg> stored = Lineage.stored(checkpoint);
    List<String> differences =
        stored.isEmpty() || legs.isEmpty() ? List.of() : stored.getLast().changes(legs.getLast());
    return Failure.input(
        ("%s does not belong with the results in %s%s. Move it away, or continue from it in"
                + " another directory, with --restart FILE and a new --output.")
            .formatted(
                checkpoint,
                directory.path(),
                differences.isEmpty()
                    ? ": the legs in legs.json do not lead up to it"
                    : ", but to a run in which " + String.join("; ", differences)));
  }
}

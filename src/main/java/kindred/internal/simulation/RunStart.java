package kindred.internal.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import kindred.internal.casefile.Schedule;
import kindred.internal.failure.Failure;
import kindred.internal.output.BoundaryHashes;
import kindred.internal.output.Checkpoints;
import kindred.internal.output.Checkpoints.Restored;
import kindred.internal.output.NumberedFiles;
import kindred.internal.time.Scheme;
import kindred.internal.time.Solver;

/**
 * Starts a run, from the initial data or from a checkpoint. All that can refuse the run happens in
 * the constructor, which changes no result; {@link #prepareDirectory} does that. Collective.
 */
final class RunStart {
  private final Discretisation part;
  private final Messages messages;
  private final RunDirectory directory;
  private final Checkpoints checkpoints;
  private final Optional<Restored> restored;
  private final Bookkeeping bookkeeping;

  /** Only rank 0 has the plan. */
  private final Optional<DirectoryPlan> plan;

  private final boolean continues;

  RunStart(
      Discretisation part,
      RunOptions options,
      TimeSeries series,
      DirectoryLock lock,
      Messages messages) {
    this.part = part;
    this.messages = messages;
    directory = new RunDirectory(options.destination().directory());
    checkpoints =
        new Checkpoints(
            directory.path(), part.space(), part.equation(), identity(part.given().scheme()));
    // Before any checkpoint is read, since another run might be replacing it.
    part.onFirstRank(lock::takeIfDirectoryExists);
    restored = restore(options);
    if (restored.isPresent()) {
      bookkeeping = Bookkeeping.of(restored.get().bookkeeping(), part.equation().components());
    } else {
      part.initialize();
      bookkeeping = new Bookkeeping(part.totals());
    }
    requireReachableEnd();
    Map<String, String> boundaries = BoundaryHashes.of(part.space());
    plan =
        part.ranks()
            .together(
                () ->
                    part.ranks().rank() == 0
                        ? Optional.of(plan(options, boundaries, series, lock))
                        : Optional.empty());
    continues = part.anyRank(plan.isPresent() && plan.get().continues());
    if (!continues) {
      bookkeeping.leaveDirectory(part.solver().steps());
    }
  }

  RunDirectory directory() {
    return directory;
  }

  Checkpoints checkpoints() {
    return checkpoints;
  }

  Bookkeeping bookkeeping() {
    return bookkeeping;
  }

  void prepareDirectory() {
    part.onFirstRank(
        () ->
            checkpoints.recordLegs(
                LegsJson.of(
                    plan.orElseThrow().apply(messages).stream()
                        .map(leg -> leg.withSummary(null))
                        .toList())));
  }

  /** Whether the run starts from a checkpoint that --restart auto would not find after a kill. */
  boolean needsCheckpoint() {
    Path usual = NumberedFiles.checkpoints(directory.path()).path(part.solver().steps());
    return restored.isPresent()
        && !(continues && usual.endsWith(String.valueOf(restored.get().file().getFileName())));
  }

  private DirectoryPlan plan(
      RunOptions options, Map<String, String> boundaries, TimeSeries series, DirectoryLock lock) {
    Solver solver = part.solver();
    MeshCopy mesh = new MeshCopy(part.given());
    Leg leg = new Leg(solver.steps(), solver.time(), mesh.resolvedCase(), boundaries, null);
    DirectoryPlan made = new DirectoryPlan(options, mesh, leg, part.hasFinished());
    restored.ifPresentOrElse(
        from -> made.startFrom(from.file(), bookkeeping, series), made::startAfresh);
    options.destination().create();
    lock.take();
    return made;
  }

  private Optional<Restored> restore(RunOptions options) {
    Path file = options.checkpoint();
    if (file != null) {
      if (part.anyRank(!Files.isRegularFile(file))) {
        throw Failure.input(
            "--restart " + file + " is not a file. Name a checkpoint, or say auto.");
      }
      return Optional.of(checkpoints.restore(file, part.solver()));
    }
    if (!options.resume()) {
      return Optional.empty();
    }
    Optional<Restored> newest = checkpoints.restoreNewest(part.solver(), messages::note);
    if (newest.isEmpty()) {
      messages.info("There is no checkpoint to continue from; starting afresh.");
    }
    return newest;
  }

  private void requireReachableEnd() {
    Solver solver = part.solver();
    Schedule schedule = part.given().schedule();
    if (solver.time() > schedule.end()) {
      throw Failure.input(
          "%s: time.end = %s is before the checkpoint, which is at t = %s. Raise it, or start afresh."
              .formatted(part.given().place(), schedule.end(), solver.time()));
    }
    part.given().requireFewEnoughSteps(solver.time(), solver.parameters().step());
  }

  /** Where epsilon is not zero, the kinetic model is part of the equation. */
  private static Map<String, String> identity(Scheme scheme) {
    String model = scheme.epsilon() == 0 ? "none" : scheme.model().name().toLowerCase(Locale.ROOT);
    return Map.of("kinetic.model", model, "kinetic.epsilon", Double.toString(scheme.epsilon()));
  }
}

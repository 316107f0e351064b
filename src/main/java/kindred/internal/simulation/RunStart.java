package kindred.internal.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import kindred.internal.failure.Failure;
import kindred.internal.output.Checkpoints;
import kindred.internal.time.Scheme;
import kindred.internal.time.Solver;

/**
 * Where a run starts: from the initial data or from a checkpoint.
 *
 * @param continued whether the output directory holds the run's earlier results
 */
record RunStart(
    RunDirectory directory, Checkpoints checkpoints, Bookkeeping bookkeeping, boolean continued) {

  /** Gives the solver its state, and only then prepares the output directory. Collective. */
  static RunStart of(
      Discretisation part, RunOptions options, DirectoryLock lock, Messages messages) {
    RunDirectory directory = new RunDirectory(options.destination().directory(), messages);
    Checkpoints checkpoints =
        new Checkpoints(
            directory.path(), part.space(), part.equation(), identity(part.given().scheme()));
    Optional<Map<String, Double>> stored = restore(part, checkpoints, options, messages);
    Bookkeeping bookkeeping;
    if (stored.isPresent()) {
      requireTimeLeft(part);
      bookkeeping = Bookkeeping.of(stored.get(), part.equation().components());
    } else {
      part.initialize();
      bookkeeping = new Bookkeeping(part.totals());
    }
    Path file = options.checkpoint();
    boolean continued = stored.isPresent() && (file == null || part.anyRank(directory.holds(file)));
    if (!continued) {
      bookkeeping.leaveDirectory(part.solver().steps());
    }
    Destination.Earlier earlier = options.destination().earlier();
    part.onFirstRank(
        () -> {
          options.destination().create();
          lock.take();
          if (continued) {
            directory.rewind(part.given(), bookkeeping.snapshots());
          } else {
            // A run that was killed before its first checkpoint must not block its restart.
            boolean blocks = options.resume() && earlier == Destination.Earlier.REFUSE;
            directory.startAfresh(part.given(), blocks ? Destination.Earlier.SET_ASIDE : earlier);
          }
        });
    return new RunStart(directory, checkpoints, bookkeeping, continued);
  }

  private static Optional<Map<String, Double>> restore(
      Discretisation part, Checkpoints checkpoints, RunOptions options, Messages messages) {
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
    Optional<Map<String, Double>> stored = checkpoints.restoreNewest(part.solver(), messages::note);
    if (stored.isEmpty()) {
      messages.info("There is no checkpoint to continue from; starting afresh.");
    }
    return stored;
  }

  private static void requireTimeLeft(Discretisation part) {
    Solver solver = part.solver();
    double end = part.given().schedule().end();
    if (solver.time() > end) {
      throw Failure.input(
          "%s: time.end = %s is before the checkpoint, which is at t = %s. Raise it, or start afresh."
              .formatted(part.given().place(), end, solver.time()));
    }
  }

  /** Where epsilon is not zero, the kinetic model is part of the equation. */
  private static Map<String, String> identity(Scheme scheme) {
    String model = scheme.epsilon() == 0 ? "none" : scheme.model().name().toLowerCase(Locale.ROOT);
    return Map.of("kinetic.model", model, "kinetic.epsilon", Double.toString(scheme.epsilon()));
  }
}

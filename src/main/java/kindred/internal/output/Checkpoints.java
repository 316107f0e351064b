package kindred.internal.output;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;

/** The checkpoints in a run's output directory. Writing and restoring are collective. */
public final class Checkpoints {
  /** A checkpoint that a solver has resumed from, and the numbers that were stored with it. */
  public record Restored(Path file, Map<String, Double> bookkeeping) {}

  private final NumberedFiles files;
  private final Communicator ranks;
  private final Map<String, String> all;
  private CheckpointFormat format;

  private String legs = "";

  /** The freeing of the deleted checkpoints' space, which the next one may need. */
  private CompletableFuture<?> freeing = CompletableFuture.allOf();

  /**
   * Prepares to write and restore checkpoints.
   *
   * @param identity what must not change at a restart, besides mesh, degree and equation
   */
  public Checkpoints(Path directory, Space space, Equation equation, Map<String, String> identity) {
    MeshPart.Whole mesh = space.mesh().whole();
    all = new TreeMap<>(identity);
    all.put("mesh", mesh.elements() + " elements, fingerprint " + mesh.fingerprint());
    all.put(
        CheckpointFormat.BOUNDARY,
        mesh.curves().count() > 0 ? CheckpointFormat.CURVED : "straight");
    all.put("degree", Integer.toString(space.element().degree()));
    all.put("equation", equation.description());
    this.files = NumberedFiles.checkpoints(directory);
    this.ranks = space.communicator();
    this.format = new CheckpointFormat(space, all);
  }

  /** Goes on with another part of the same space. */
  public void moveTo(Space space) {
    format = new CheckpointFormat(space, all);
  }

  /** The text that {@link #recordLegs} gave a checkpoint, if any. */
  public static Optional<String> legs(Path file) {
    return CheckpointFormat.legs(file);
  }

  /** Whether the first of some checkpoints that can be read was made on straight sides. */
  public static boolean isStraight(Collection<Path> files) {
    for (Path file : files) {
      try {
        return !CheckpointFormat.isCurved(file);
      } catch (Failure _) {
        // The restart itself reports the damage.
      }
    }
    return false;
  }

  /** Sets the record of the run's legs, which later checkpoints take from rank 0. */
  public void recordLegs(String text) {
    legs = text;
  }

  /**
   * Writes a checkpoint, and then deletes the earlier ones but the last.
   *
   * @param bookkeeping the caller's own numbers, to be handed back at a restart
   */
  public Path write(Solver solver, Map<String, Double> bookkeeping) {
    long step = solver.steps();
    freeing.join();
    format.write(files.path(step), solver, bookkeeping, legs);
    ranks.together(() -> ranks.rank() == 0 && prune(step));
    return files.path(step);
  }

  /** Resumes the solver from a given file. */
  public Restored restore(Path file, Solver solver) {
    Optional<String> damage = format.verify(file, solver);
    if (damage.isPresent()) {
      throw Failure.input(damage.get());
    }
    return load(file, solver);
  }

  /**
   * Resumes from the newest sound checkpoint; if there is none, the solver is left alone.
   *
   * @param warn is told, on every rank, of each damaged file that is passed over
   */
  public Optional<Restored> restoreNewest(Solver solver, Consumer<String> warn) {
    for (long step = newestBelow(Long.MAX_VALUE); step >= 0; step = newestBelow(step)) {
      Optional<String> damage = format.verify(files.path(step), solver);
      if (damage.isEmpty()) {
        return Optional.of(load(files.path(step), solver));
      }
      warn.accept(damage.get() + "; passing it over");
    }
    return Optional.empty();
  }

  private Restored load(Path file, Solver solver) {
    return new Restored(file, format.load(file, solver));
  }

  /** Only rank 0 looks, since the hosts' views of a directory may differ for a while. */
  private long newestBelow(long step) {
    Optional<Long> found =
        ranks.together(
            () -> Optional.ofNullable(ranks.rank() == 0 ? files.list().lowerKey(step) : null));
    long[] successor = {found.orElse(-1L) + 1};
    ranks.sum(successor);
    return successor[0] - 1;
  }

  private boolean prune(long step) {
    NavigableMap<Long, Path> older = new TreeMap<>(files.list().headMap(step, false));
    older.pollLastEntry();
    freeing =
        CompletableFuture.allOf(
            older.values().stream().map(Disk::deleteQuickly).toArray(CompletableFuture[]::new));
    return true;
  }
}

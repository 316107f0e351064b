package kindred.internal.output;

import java.nio.file.Path;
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

/** The checkpoints in a run's output directory. Every method is collective. */
public final class Checkpoints {
  private final NumberedFiles files;
  private final Communicator ranks;
  private final CheckpointFormat format;

  /** The last step that this run wrote or resumed from. Later files are not of its history. */
  private long trustedStep = -1;

  /** The freeing of the deleted checkpoints' space, which the next one may need. */
  private CompletableFuture<?> freeing = CompletableFuture.allOf();

  /**
   * Prepares to write and restore checkpoints.
   *
   * @param identity what must not change at a restart, besides mesh, degree and equation
   */
  public Checkpoints(Path directory, Space space, Equation equation, Map<String, String> identity) {
    MeshPart.Whole mesh = space.mesh().whole();
    Map<String, String> all = new TreeMap<>(identity);
    all.put("mesh", mesh.elements() + " elements, fingerprint " + mesh.fingerprint());
    all.put("degree", Integer.toString(space.element().degree()));
    all.put("equation", equation.description());
    this.files = NumberedFiles.checkpoints(directory);
    this.ranks = space.communicator();
    this.format = new CheckpointFormat(space, all);
  }

  /**
   * Writes a checkpoint, and then deletes all but it and the one before it.
   *
   * @param bookkeeping the caller's own numbers, to be handed back at a restart
   */
  public Path write(Solver solver, Map<String, Double> bookkeeping) {
    long step = solver.steps();
    freeing.join();
    format.write(files.path(step), solver, bookkeeping);
    ranks.together(() -> ranks.rank() == 0 && prune(step));
    trustedStep = step;
    return files.path(step);
  }

  /** Resumes the solver from a given file, and returns the bookkeeping stored with it. */
  public Map<String, Double> restore(Path file, Solver solver) {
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
  public Optional<Map<String, Double>> restoreNewest(Solver solver, Consumer<String> warn) {
    for (long step = newestBelow(Long.MAX_VALUE); step >= 0; step = newestBelow(step)) {
      Optional<String> damage = format.verify(files.path(step), solver);
      if (damage.isEmpty()) {
        return Optional.of(load(files.path(step), solver));
      }
      warn.accept(damage.get() + "; passing it over");
    }
    return Optional.empty();
  }

  private Map<String, Double> load(Path file, Solver solver) {
    Map<String, Double> bookkeeping = format.load(file, solver);
    trustedStep = solver.steps();
    return bookkeeping;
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
    files.deleteAfter(step);
    NavigableMap<Long, Path> older = new TreeMap<>(files.list().headMap(step, false));
    older.headMap(trustedStep, true).pollLastEntry();
    freeing =
        CompletableFuture.allOf(
            older.values().stream().map(Disk::deleteQuickly).toArray(CompletableFuture[]::new));
    return true;
  }
}

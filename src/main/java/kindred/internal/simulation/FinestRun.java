package kindred.internal.simulation;

import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import kindred.internal.hdf5.Disk;
import kindred.internal.output.Discrepancy;
import kindred.internal.output.Extras;
import kindred.internal.output.Norms;
import kindred.internal.output.SnapshotWriter;
import kindred.internal.parallel.Ranks;

/**
 * The result that a study without an exact solution is measured against. It lies in the output
 * directory while the study runs, since every rank must be able to read it.
 */
final class FinestRun implements AutoCloseable {
  private final Destination scratch;

  FinestRun(Destination of) {
    scratch =
        new Destination(
            Disk.unfinished(of.directory().resolve("finest")), Destination.Earlier.DELETE);
  }

  /** Returns the summary. Collective. */
  Summary keep(Discretisation part, Summary run) {
    part.onFirstRank(scratch::create);
    new SnapshotWriter(part.space(), part.equation(), Extras.NONE, null)
        .write(scratch.directory(), 0, part.solver());
    return run;
  }

  /** Collective. */
  Map<String, Norms> errors(Discretisation part) {
    return Discrepancy.of(
        part.space(), part.equation(), part.solver().solution(), scratch.directory());
  }

  @Override
  public void close() {
    if (Ranks.leading() && Files.isDirectory(scratch.directory())) {
      Destination.list(scratch.directory(), Pattern.compile(".*")).forEach(Disk::delete);
      Disk.delete(scratch.directory());
    }
  }
}

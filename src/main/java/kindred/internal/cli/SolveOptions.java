package kindred.internal.cli;

import java.nio.file.Path;
import kindred.internal.failure.Failure;
import kindred.internal.simulation.Destination;
import kindred.internal.simulation.Destination.Earlier;
import kindred.internal.simulation.Runs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that solve a case here and now. */
final class SolveOptions {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the results go (default: the case's name, then -output).")
  @Nullable Path output;

  @Option(names = "--overwrite", description = "Delete earlier results in the output directory.")
  boolean overwrite;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "Ranks in this process (default: what the cores and the mesh justify).")
  @Nullable Integer ranks;

  int ranks() {
    if (ranks == null) {
      return Runs.AUTOMATIC;
    }
    if (ranks < 1 || ranks > Runs.MAX_THREADS) {
      throw Failure.input("--ranks must be from 1 to " + Runs.MAX_THREADS + ", not " + ranks + ".");
    }
    return ranks;
  }

  /** The default directory is met again and again, so it makes room by itself. */
  Destination destination(String caseName) {
    Earlier unasked = output == null ? Earlier.SET_ASIDE : Earlier.REFUSE;
    return new Destination(
        output == null ? Path.of(caseName + "-output") : output,
        overwrite ? Earlier.DELETE : unasked);
  }
}

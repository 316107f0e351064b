package kindred.internal.simulation;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.output.Checkpoints;
import kindred.internal.output.NumberedFiles;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Ranks;

/** Runs cases, on threads or on the processes of a launcher. Every process gets the summary. */
public final class Runs {
  /** In place of a number of ranks: those of the launcher, or what cores and mesh justify. */
  public static final int AUTOMATIC = 0;

  public static final int MAX_THREADS = 1024;

  private Runs() {}

  /** Solves a case and writes its results. */
  public static Summary run(Case given, int ranks, RunOptions options, Messages messages) {
    return onRanks(
        () -> open(given, options),
        ranks,
        messages,
        (share, told) -> new Run(options, told).execute(share));
  }

  /** A run that began on straight sides goes on with them. */
  private static Simulation open(Case given, RunOptions options) {
    Simulation simulation = Simulation.open(given);
    if (given.choosesCurves() || simulation.mesh().whole().curves().count() == 0) {
      return simulation;
    }
    Path named = options.checkpoint();
    Collection<Path> files =
        named != null
            ? List.of(named)
            : options.resume()
                ? NumberedFiles.checkpoints(options.destination().directory())
                    .list()
                    .reversed()
                    .values()
                : List.of();
    return Checkpoints.isStraight(files)
        ? Simulation.open(given.with(List.of("mesh.curved=false")))
        : simulation;
  }

  /** Solves a case and writes nothing. */
  public static Summary solve(Case given, int ranks, Messages messages) {
    return solve(given, ranks, messages, (_, summary) -> summary);
  }

  /** Takes a solver that has started to its end, in silence, and returns its steps. Collective. */
  public static long stepToEnd(Share share) {
    new TimeLoop(share, new RunControl(share.part, null)).run();
    return share.part.solver().steps();
  }

  /** The same, and then lets every rank examine its part of the solution. */
  static <T> T solve(
      Case given, int ranks, Messages messages, BiFunction<Discretisation, Summary, T> examine) {
    long start = System.nanoTime();
    return onRanks(
        () -> Simulation.open(given),
        ranks,
        messages,
        (share, told) -> solve(share, start, told, examine));
  }

  private static <T> T solve(
      Share share, long start, Messages messages, BiFunction<Discretisation, Summary, T> examine) {
    share.initialize();
    share.part.given().requireFewEnoughSteps(0, share.part.solver().parameters().step());
    double[] initialTotals = share.part.totals();
    RunControl control = new RunControl(share.part, null);
    TimeLoop loop = new TimeLoop(share, control);
    double setup = RunControl.secondsSince(start);
    Termination termination = loop.run(new Progress(share.part, control, messages));
    Summary.Seconds seconds = loop.seconds(setup, RunControl.secondsSince(start));
    return examine.apply(
        share.part, Summary.of(share.part, termination, "", initialTotals, seconds, messages));
  }

  private static <T> T onRanks(
      Supplier<Simulation> opener,
      int ranks,
      Messages messages,
      BiFunction<Share, Messages, T> work) {
    Optional<Communicator> launched = Ranks.launched();
    if (launched.isPresent()) {
      Communicator world = launched.get();
      if (ranks != AUTOMATIC && ranks != world.size()) {
        throw Failure.input(
            "--ranks %s does not go with a launcher that started %s; leave it out."
                .formatted(ranks, world.size()));
      }
      // No variable holds the simulation, so the whole mesh is freed once the part is made.
      return work.apply(
          new Share(world.together(opener).discretise(world)), heard(world, messages));
    }
    Simulation simulation = opener.get();
    return Ranks.threads(
            ranks == AUTOMATIC ? simulation.defaultRanks() : ranks,
            thread -> work.apply(new Share(simulation.discretise(thread)), heard(thread, messages)))
        .getFirst();
  }

  private static Messages heard(Communicator ranks, Messages messages) {
    return ranks.rank() == 0 ? messages : Messages.NONE;
  }
}

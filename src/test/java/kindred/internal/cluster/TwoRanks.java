package kindred.internal.cluster;

import static java.util.Map.entry;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kindred.internal.casefile.Case;
import kindred.internal.output.Checkpoints;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Simulation;

/**
 * A rank of scripts/benchmark-cluster. What is compared takes turns in short bursts, so that both
 * sides find the machine in about the same state. Each turn prints a line of JSON, in seconds.
 */
public final class TwoRanks {
  private static final int WARM_UP_TURNS = 60;
  private static final int STEP_TURNS = 200;
  private static final int CHECKPOINT_TURNS = 20;

  /** Enough for the work that a checkpoint leaves to the background. */
  private static final int STEPS_AFTER_CHECKPOINT = 3;

  private static final double NEVER = 1e9;

  private final Communicator ranks = Ranks.launched().orElseThrow();
  private final Meter meter = new Meter(ranks);
  private final Discretisation whole;
  private final Discretisation part;
  private final Checkpoints checkpoints;

  private TwoRanks(Path directory, Case given) {
    Simulation simulation = Simulation.open(given);
    whole = simulation.discretise(Ranks.single());
    part = simulation.discretise(ranks);
    whole.initialize();
    part.initialize();
    checkpoints = new Checkpoints(directory, part.space(), part.equation(), Map.of());
  }

  /** Takes a directory for checkpoints, a case, and settings for it. */
  public static void main(String[] arguments) {
    List<String> settings = List.of(arguments).subList(2, arguments.length);
    TwoRanks benchmark = new TwoRanks(Path.of(arguments[0]), Case.load(arguments[1], settings));
    for (int turn = 0; turn < WARM_UP_TURNS; turn++) {
      benchmark.timeSteps(turn);
    }
    List<Map<String, Double>> turns = new ArrayList<>();
    for (int turn = 0; turn < STEP_TURNS; turn++) {
      turns.add(benchmark.timeSteps(turn));
    }
    benchmark.timeCheckpoint();
    for (int turn = 0; turn < CHECKPOINT_TURNS; turn++) {
      turns.add(benchmark.timeCheckpoint());
    }
    if (Ranks.leading()) {
      turns.forEach(turn -> System.out.println(new Gson().toJson(turn)));
    }
    Ranks.exit(0, "");
  }

  /**
   * A step of one rank while the other rests; of each on a whole mesh of its own, which shows what
   * the machine allows; and of both together. The three bursts last about equally long.
   */
  private Map<String, Double> timeSteps(int turn) {
    double one = seconds(() -> step(whole, ranks.rank() == turn % 2 ? 1 : 0));
    double unconnected = seconds(() -> step(whole, 1));
    meter.start();
    step(part, 2);
    Split two = meter.stop(2);
    return Map.ofEntries(
        entry("one", one),
        entry("unconnected", unconnected),
        entry("two", two.total()),
        entry("exchange", two.exchange()),
        entry("waiting", two.waiting()));
  }

  /** A step, and what a checkpoint adds to the steps after it. */
  private Map<String, Double> timeCheckpoint() {
    double plain = seconds(() -> step(part, STEPS_AFTER_CHECKPOINT));
    double delayed =
        seconds(
            () -> {
              checkpoints.write(part.solver(), Map.of());
              step(part, STEPS_AFTER_CHECKPOINT);
            });
    return Map.of("step", plain / STEPS_AFTER_CHECKPOINT, "checkpoint", delayed - plain);
  }

  /** Those of the slowest rank. */
  private double seconds(Runnable work) {
    meter.start();
    work.run();
    return meter.stop(1).total();
  }

  private static void step(Discretisation discretisation, int steps) {
    for (int step = 0; step < steps; step++) {
      discretisation.solver().step(NEVER);
    }
  }
}

package kindred.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Supplier;
import kindred.internal.casefile.Case;
import kindred.internal.parallel.Communicator;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Share;
import kindred.internal.simulation.Simulation;
import kindred.internal.time.Solver;

/**
 * What a study times, with no output: a case's first steps, or else its whole run. The first steps
 * are repeated and the best round counts, so that neither the JIT's warm-up nor a passing
 * disturbance does.
 *
 * @param steps in a round, unless the case ends sooner; or {@link #WHOLE}
 * @param seconds for which rounds are repeated
 * @param weak whether the mesh grows with the ranks
 */
public record Workload(Case input, Simulation simulation, int steps, double seconds, boolean weak) {
  /** In place of the steps: one run to the end, which balances its load as any run does. */
  public static final int WHOLE = 0;

  private static final int FEWEST_ROUNDS = 2;

  /** Equal for two workloads only if their times can be compared. */
  String subject() {
    String all =
        input.resolved()
            + simulation.mesh().whole().fingerprint()
            + " "
            + steps
            + (weak ? " weak" : "");
    return input.name() + " " + UUID.nameUUIDFromBytes(all.getBytes(UTF_8));
  }

  /**
   * What so many ranks solve. A weak study refines until each has about the elements of the case.
   */
  Simulation on(int ranks) {
    int levels =
        weak
            ? (int)
                Math.round(
                    Math.log(ranks) / Math.log(1 << simulation.mesh().whole().dimension()) - 1e-9)
            : 0;
    return levels == 0 ? simulation : Simulation.open(input.refined(levels));
  }

  /** Collective. */
  Measurement measure(Communicator ranks) {
    Meter meter = new Meter(ranks);
    Supplier<Discretisation> part = () -> ranks.together(() -> on(ranks.size())).discretise(meter);
    Round round =
        steps == WHOLE
            ? wholeRun(new Share(part.get()), meter)
            : bestRound(part.get(), meter, ranks);
    return new Measurement(
        Measurement.VERSION,
        subject(),
        ranks.backend(),
        ranks.size(),
        hosts(ranks),
        round.seconds,
        round.traffic,
        ranks.size() == 1 ? null : Network.measure(ranks));
  }

  private record Round(Split seconds, Traffic traffic) {
    static Round after(long steps, Meter meter) {
      Split seconds = meter.stop(steps);
      return new Round(seconds, meter.traffic(steps, seconds));
    }
  }

  private static Round wholeRun(Share share, Meter meter) {
    share.initialize();
    meter.start();
    return Round.after(Runs.stepToEnd(share), meter);
  }

  private Round bestRound(Discretisation part, Meter meter, Communicator ranks) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    Round best = round(part, meter);
    for (int rounds = 1; rounds < FEWEST_ROUNDS || !hasPassed(end, ranks); rounds++) {
      Round next = round(part, meter);
      best = next.seconds.total() < best.seconds.total() ? next : best;
    }
    return best;
  }

  private Round round(Discretisation discretisation, Meter meter) {
    discretisation.initialize();
    Solver solver = discretisation.solver();
    double end = input.schedule().end();
    meter.start();
    while (solver.steps() < steps && solver.time() < end) {
      solver.step(end);
    }
    return Round.after(solver.steps(), meter);
  }

  private static boolean hasPassed(long nanoTime, Communicator ranks) {
    double[] latest = {(double) (System.nanoTime() - nanoTime)};
    ranks.max(latest);
    return latest[0] > 0;
  }

  private static int hosts(Communicator ranks) {
    byte[][] names = ranks.allGather(hostName());
    return (int) Arrays.stream(names).map(name -> new String(name, UTF_8)).distinct().count();
  }

  /** From the kernel, since a node's name often has no address. Without /proc, hosts look alike. */
  private static byte[] hostName() {
    try {
      return Files.readAllBytes(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException _) {
      return new byte[0];
    }
  }
}

package kindred.internal.cluster;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import kindred.internal.casefile.Case;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Exchange;
import kindred.internal.parallel.Ranks;
import kindred.internal.simulation.Discretisation;
import kindred.internal.simulation.Simulation;

/**
 * For scripts/benchmark: two ranks as threads, whose every message arrives late. They take turns
 * with one rank alone, and the best burst of each counts. It uses only what released builds have
 * too.
 */
public final class SlowNetwork {
  private static final int STEPS = 8;
  private static final int RING = 8;

  /** When each rank began each of its last few operations. */
  private static final AtomicLongArray SENT = new AtomicLongArray(2 * RING);

  private final Communicator ranks;
  private long delayNanos;
  private long operations;
  private long exchanges;

  private SlowNetwork(Communicator ranks) {
    this.ranks = ranks;
  }

  /** Takes the seconds to spend, the delay in microseconds, a case and its settings. */
  public static void main(String[] arguments) {
    List<String> words = List.of(arguments);
    Simulation simulation =
        Simulation.open(Case.load(words.get(2), words.subList(3, words.size())));
    System.out.println(
        new Gson()
            .toJson(
                Ranks.threads(
                        2,
                        ranks ->
                            new SlowNetwork(ranks)
                                .measure(
                                    simulation,
                                    Double.parseDouble(arguments[0]),
                                    Long.parseLong(arguments[1])))
                    .getFirst()));
  }

  private Map<String, Double> measure(Simulation simulation, double seconds, long microseconds) {
    Discretisation alone = ranks.rank() == 0 ? simulation.discretise(Ranks.single()) : null;
    Discretisation shared = simulation.discretise(delayed());
    double[] best = {1e9, 1e9, 1e9};
    double[] over = {0};
    for (long end = System.nanoTime() + (long) (1e9 * seconds); over[0] == 0; ranks.max(over)) {
      best[0] = alone == null ? 0 : Math.min(best[0], burst(alone));
      for (int kind = 1; kind < 3; kind++) {
        delayNanos = kind == 1 ? 0 : 1000 * microseconds;
        best[kind] = Math.min(best[kind], burst(shared));
      }
      over[0] = System.nanoTime() > end ? 1 : 0;
    }
    return Map.of(
        "one",
        best[0],
        "two",
        best[1],
        "delayed",
        best[2],
        "exchanges",
        (double) exchanges / STEPS,
        "reductions",
        (double) (operations - exchanges) / STEPS);
  }

  /** The seconds of a step, once the first ones are over. */
  private double burst(Discretisation part) {
    part.solver().initialize();
    long start = 0;
    for (int step = -STEPS; step < STEPS; step++) {
      if (step == 0) {
        part.ranks().barrier();
        operations = 0;
        exchanges = 0;
        start = System.nanoTime();
      }
      part.solver().step(part.given().schedule().end());
    }
    return 1e-9 * (double) (System.nanoTime() - start) / STEPS;
  }

  private void send() {
    SENT.set(ranks.rank() * RING + (int) (++operations % RING), System.nanoTime());
  }

  private void awaitArrival() {
    long arrival = SENT.get((1 - ranks.rank()) * RING + (int) (operations % RING)) + delayNanos;
    while (System.nanoTime() < arrival) {
      Thread.onSpinWait();
    }
  }

  private Communicator delayed() {
    return (Communicator)
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Communicator.class},
            (_, method, arguments) -> {
              boolean reduces = method.getName().equals("max") || method.getName().equals("sum");
              if (reduces) {
                send();
              }
              Object result = method.invoke(ranks, arguments);
              if (reduces) {
                awaitArrival();
              }
              return result instanceof Exchange exchange ? delayed(exchange) : result;
            });
  }

  private Exchange delayed(Exchange exchange) {
    return new Exchange() {
      @Override
      public void start(int layers) {
        exchanges++;
        send();
        exchange.start(layers);
      }

      @Override
      public void advance() {
        exchange.advance();
      }

      @Override
      public void finish() {
        exchange.finish();
        awaitArrival();
      }
    };
  }
}

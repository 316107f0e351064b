package kindred.internal.cluster;

import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Exchange;

/**
 * What a message costs between the first rank and the last, which are on different nodes if any
 * are. It includes the copies into and out of the solver's arrays.
 *
 * @param latency seconds for an exchange of one number
 * @param bandwidth bytes per second in each direction
 */
record Network(double latency, double bandwidth) {
  private static final int LARGE_DOUBLES = 32_768;
  private static final int BATCH = 20;
  private static final long PROBE_NANOS = 400_000_000;

  /** Collective, on two ranks or more. */
  static Network measure(Communicator ranks) {
    double small = secondsPerExchange(ranks, 1);
    double large = secondsPerExchange(ranks, LARGE_DOUBLES);
    // Where the latency drowns the difference, the whole time gives a lower bound.
    double transfer = large > 1.1 * small ? large - small : large;
    return new Network(small, LARGE_DOUBLES * Double.BYTES / transfer);
  }

  /** The best batch, since others are disturbed by the JIT and by other processes. */
  private static double secondsPerExchange(Communicator ranks, int doubles) {
    int last = ranks.size() - 1;
    boolean takesPart = ranks.rank() == 0 || ranks.rank() == last;
    int[] counts = {takesPart ? doubles : 0};
    Exchange exchange =
        ranks.plan(new int[] {last - ranks.rank()}, counts, counts, new double[2 * counts[0]]);
    long end = System.nanoTime() + PROBE_NANOS;
    double best = Double.POSITIVE_INFINITY;
    double[] slowestAndOver = new double[2];
    do {
      long start = System.nanoTime();
      for (int i = 0; i < BATCH; i++) {
        exchange.start(1);
        exchange.finish();
      }
      long now = System.nanoTime();
      slowestAndOver[0] = (now - start) * 1e-9 / BATCH;
      slowestAndOver[1] = (double) (now - end);
      ranks.max(slowestAndOver);
      best = Math.min(best, slowestAndOver[0]);
    } while (slowestAndOver[1] < 0);
    return best;
  }

  double seconds(double messages, double bytes) {
    return messages * latency + bytes / bandwidth;
  }
}

package kindred.internal.cluster;

import java.util.Arrays;
import java.util.function.Supplier;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.Exchange;

/** A communicator that counts what passes through it, and times the steps in between. */
final class Meter implements Communicator {
  private final Communicator ranks;
  private long reductions;
  private long exchanges;
  private long bytesSent;
  private long overlapped;
  private long shortestWindow;

  private long[] startNanos = new long[3];

  Meter(Communicator ranks) {
    this.ranks = ranks;
  }

  /** Collective. */
  void start() {
    ranks.barrier();
    reductions = 0;
    exchanges = 0;
    bytesSent = 0;
    overlapped = 0;
    shortestWindow = Long.MAX_VALUE;
    startNanos = clocks();
  }

  /** The time per step since the start. Collective. */
  Split stop(long steps) {
    ranks.barrier();
    long[] spent = clocks();
    Arrays.setAll(spent, clock -> spent[clock] - startNanos[clock]);
    ranks.sum(spent);
    double scale = 1e-9 / ranks.size() / (double) steps;
    return new Split(
        scale * (double) spent[0], scale * (double) spent[1], scale * (double) spent[2]);
  }

  /** The traffic per step since the start. Collective. */
  Traffic traffic(long steps, Split seconds) {
    long[] sums = {bytesSent, overlapped, overlapped == 0 ? 0 : shortestWindow};
    ranks.sum(sums);
    return new Traffic(
        (double) exchanges / steps,
        (double) reductions / steps,
        (double) sums[0] / steps,
        (double) sums[1] / ranks.size() / steps,
        1e-9 * (double) sums[2] / ranks.size() / seconds.compute());
  }

  /** Nanoseconds of computing, exchanging and waiting. */
  private long[] clocks() {
    long talking = Math.round(1e9 * ranks.exchangeSeconds());
    long waiting = Math.round(1e9 * ranks.waitingSeconds());
    return new long[] {System.nanoTime() - talking, talking - waiting, waiting};
  }

  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int size() {
    return ranks.size();
  }

  @Override
  public String backend() {
    return ranks.backend();
  }

  @Override
  public void max(double[] values) {
    reductions++;
    ranks.max(values);
  }

  @Override
  public void sum(long[] values) {
    reductions++;
    ranks.sum(values);
  }

  @Override
  public byte[][] allGather(byte[] mine) {
    reductions++;
    return ranks.allGather(mine);
  }

  @Override
  public void barrier() {
    reductions++;
    ranks.barrier();
  }

  @Override
  public <T> T together(Supplier<T> localWork) {
    reductions++;
    return ranks.together(localWork);
  }

  @Override
  public double exchangeSeconds() {
    return ranks.exchangeSeconds();
  }

  @Override
  public double waitingSeconds() {
    return ranks.waitingSeconds();
  }

  @Override
  public Exchange plan(int[] peers, int[] sendCounts, int[] receiveCounts, double[]... layers) {
    Exchange exchange = ranks.plan(peers, sendCounts, receiveCounts, layers);
    long bytesPerLayer = (long) Double.BYTES * Arrays.stream(sendCounts).sum();
    return new Exchange() {
      private long started;
      private boolean advanced;

      @Override
      public void start(int count) {
        exchanges++;
        bytesSent += count * bytesPerLayer;
        exchange.start(count);
        started = System.nanoTime();
        advanced = false;
      }

      @Override
      public void advance() {
        advanced = true;
        exchange.advance();
      }

      @Override
      public void finish() {
        if (advanced) {
          overlapped++;
          shortestWindow = Math.min(shortestWindow, System.nanoTime() - started);
        }
        exchange.finish();
      }
    };
  }
}

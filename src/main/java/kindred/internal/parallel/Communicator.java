package kindred.internal.parallel;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The ranks of one run. Every operation that communicates is collective: all ranks call it, in the
 * same order. Reductions and exchanges allocate nothing.
 */
public interface Communicator {
  int rank();

  int size();

  /** One of {@code threads}, {@code mpi} and {@code mpj}. */
  String backend();

  /** Replaces each value by its largest over all ranks. The values must not be NaN. */
  void max(double[] values);

  /** Replaces each value by its sum over all ranks, wrapping on overflow. */
  void sum(long[] values);

  /** Returns every rank's bytes, by rank. For small messages outside the time loop. */
  byte[][] allGather(byte[] mine);

  void barrier();

  /**
   * Plans a repeated exchange with neighbours. The counts are in doubles, one for each peer; they
   * may be zero, and so may the number of peers.
   */
  Exchange plan(int[] peers, int[] sendCounts, int[] receiveCounts, double[]... layers);

  /** Exchanges once with distinct peers, and returns the incoming messages. */
  default double[] exchange(int[] peers, int[] sendCounts, int[] receiveCounts, double[] outgoing) {
    double[] layer = Arrays.copyOf(outgoing, outgoing.length + Arrays.stream(receiveCounts).sum());
    Exchange exchange = plan(peers, sendCounts, receiveCounts, layer);
    exchange.start(1);
    exchange.finish();
    return Arrays.copyOfRange(layer, outgoing.length, layer.length);
  }

  /**
   * Does local work that may fail on some ranks only. If it throws a failure on any rank, every
   * rank throws that of the lowest such rank.
   */
  <T> T together(Supplier<T> localWork);

  /** Seconds that this rank has spent in exchanges and reductions, waiting included. */
  double exchangeSeconds();

  /** The part of {@link #exchangeSeconds} spent waiting for other ranks. */
  double waitingSeconds();
}

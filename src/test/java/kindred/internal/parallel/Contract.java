package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;

/** What every back end must do, as checks that all ranks make together. */
final class Contract {
  private final Communicator ranks;
  private final int rank;
  private final int size;

  Contract(Communicator ranks) {
    this.ranks = ranks;
    rank = ranks.rank();
    size = ranks.size();
  }

  void checkAll() {
    reductions();
    gathering();
    exchange(20, (from, to) -> (from + 2 * to) % 3 * 5);
    exchange(5, (from, to) -> to == from + 1 ? 3 : 0);
    exchange(2, (from, to) -> to == (from + 1) % size ? 200_000 : 0);
    exchange(2, (from, to) -> 0);
    agreementOnFailures();
    assertTrue(ranks.exchangeSeconds() > 0);
    assertTrue(ranks.waitingSeconds() <= ranks.exchangeSeconds());
  }

  private void reductions() {
    for (int length : new int[] {0, 1, 3, 5000, 2}) {
      double[] doubles =
          IntStream.range(0, length).mapToDouble(i -> (rank + i) % size - 0.5 - i).toArray();
      ranks.max(doubles);
      assertArrayEquals(
          IntStream.range(0, length).mapToDouble(i -> size - 1.5 - i).toArray(), doubles);

      long[] longs = new long[length];
      Arrays.fill(longs, Long.MAX_VALUE - rank);
      ranks.sum(longs);
      long wrapped = size * Long.MAX_VALUE - size * (size - 1L) / 2;
      assertTrue(Arrays.stream(longs).allMatch(sum -> sum == wrapped));
    }
    double[] extremes = {
      rank == size / 2 ? 0.0 : -0.0, Double.NEGATIVE_INFINITY, -1e-310 * (rank + 1)
    };
    ranks.max(extremes);
    assertArrayEquals(new double[] {0.0, Double.NEGATIVE_INFINITY, -1e-310}, extremes);
  }

  private void gathering() {
    byte[][] all = ranks.allGather(bytesOf(rank));
    assertEquals(size, all.length);
    for (int other = 0; other < size; other++) {
      assertArrayEquals(bytesOf(other), all[other]);
    }
    assertArrayEquals(new byte[size][0], ranks.allGather(new byte[0]));
    ranks.barrier();
  }

  private static byte[] bytesOf(int rank) {
    byte[] bytes = new byte[rank * 40_001];
    Arrays.fill(bytes, (byte) -rank);
    return bytes;
  }

  private void exchange(int rounds, IntBinaryOperator count) {
    int[] peers =
        IntStream.range(0, size)
            .map(i -> size - 1 - i)
            .filter(
                peer ->
                    peer % 2 == 1
                        || count.applyAsInt(rank, peer) + count.applyAsInt(peer, rank) > 0)
            .toArray();
    int[] sends = Arrays.stream(peers).map(peer -> count.applyAsInt(rank, peer)).toArray();
    int[] receives = Arrays.stream(peers).map(peer -> count.applyAsInt(peer, rank)).toArray();
    IntUnaryOperator out = peer -> rank * size + peer;
    IntUnaryOperator in = peer -> peer * size + rank;
    assertArrayEquals(
        messages(peers, receives, 0, in),
        ranks.exchange(peers, sends, receives, messages(peers, sends, 0, out)));

    int sent = Arrays.stream(sends).sum();
    int end = sent + Arrays.stream(receives).sum();
    double[][] layers = new double[3][end + 1];
    Exchange exchange = ranks.plan(peers, sends, receives, layers);
    for (int round = 0; round < rounds; round++) {
      int used = (round + 1) % layers.length + 1;
      double[][] expected = new double[layers.length][];
      for (int k = 0; k < layers.length; k++) {
        int label = layers.length * round + k;
        System.arraycopy(messages(peers, sends, label, out), 0, layers[k], 0, sent);
        expected[k] = layers[k].clone();
        if (k < used) {
          System.arraycopy(messages(peers, receives, label, in), 0, expected[k], sent, end - sent);
        }
      }
      exchange.start(used);
      for (int call = 0; call < (rank + round) % 3; call++) {
        exchange.advance();
      }
      exchange.finish();
      assertArrayEquals(expected, layers);
    }
  }

  private static double[] messages(int[] peers, int[] counts, int label, IntUnaryOperator route) {
    double[] values = new double[Arrays.stream(counts).sum()];
    for (int p = 0, at = 0; p < peers.length; p++) {
      for (int i = 0; i < counts[p]; i++) {
        values[at++] = 1e9 * route.applyAsInt(peers[p]) + 1e6 * label + i;
      }
    }
    return values;
  }

  private void agreementOnFailures() {
    assertEquals(rank, ranks.together(() -> rank));
    Failure failure =
        assertThrows(
            Failure.class,
            () ->
                ranks.together(
                    () -> {
                      if (rank >= size / 2) {
                        throw Failure.inadmissible("ρ < 0 on rank " + rank);
                      }
                      return rank;
                    }));
    assertEquals(Failure.Kind.INADMISSIBLE, failure.kind());
    assertEquals("ρ < 0 on rank " + size / 2, failure.getMessage());
    ranks.barrier();
  }
}

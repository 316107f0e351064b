package kindred.internal.parallel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import kindred.internal.parallel.Transport.Mailbox;

/**
 * Collective operations by recursive doubling, in log2(ranks) rounds of messages. Unlike a
 * library's own, they can be left when a rank has failed, and agree with threads on signed zeros.
 */
final class Reducer {
  private static final int WORD = Long.BYTES;

  private final Transport transport;
  private final int tag;
  private final Consumer<BooleanSupplier> waiter;
  private final BooleanSupplier settled;

  /** Holds this rank's words, and the partner's after them. */
  private Mailbox mailbox;

  Reducer(Transport transport, int tag, Consumer<BooleanSupplier> waiter) {
    this.transport = transport;
    this.tag = tag;
    this.waiter = waiter;
    mailbox = transport.mailbox(tag, 1024, 2);
    settled = () -> mailbox.settled();
  }

  void max(double[] values) {
    MemorySegment memory = reserve(values.length);
    MemorySegment.copy(values, 0, memory, JAVA_DOUBLE_UNALIGNED, 0, values.length);
    reduce(values.length, Reducer::larger);
    MemorySegment.copy(memory, JAVA_DOUBLE_UNALIGNED, 0, values, 0, values.length);
  }

  void sum(long[] values) {
    MemorySegment memory = reserve(values.length);
    MemorySegment.copy(values, 0, memory, JAVA_LONG_UNALIGNED, 0, values.length);
    reduce(values.length, Long::sum);
    MemorySegment.copy(memory, JAVA_LONG_UNALIGNED, 0, values, 0, values.length);
  }

  void barrier() {
    reduce(1, Long::sum);
  }

  /** Each rank puts its bytes in their place among zeros, and the sum holds them all. */
  byte[][] allGather(byte[] mine) {
    long[] offsets = new long[transport.size() + 1];
    offsets[transport.rank() + 1] = mine.length;
    sum(offsets);
    for (int r = 1; r < offsets.length; r++) {
      offsets[r] += offsets[r - 1];
    }
    int words = Math.toIntExact(Math.ceilDiv(offsets[transport.size()], WORD));
    MemorySegment memory = reserve(words).asSlice(0, (long) words * WORD).fill((byte) 0);
    MemorySegment.copy(mine, 0, memory, JAVA_BYTE, offsets[transport.rank()], mine.length);
    reduce(words, Long::sum);
    byte[][] all = new byte[transport.size()][];
    Arrays.setAll(
        all, r -> memory.asSlice(offsets[r], offsets[r + 1] - offsets[r]).toArray(JAVA_BYTE));
    return all;
  }

  private static long larger(long a, long b) {
    return Double.doubleToRawLongBits(
        Math.max(Double.longBitsToDouble(a), Double.longBitsToDouble(b)));
  }

  private MemorySegment reserve(int words) {
    long bytes = 2L * words * WORD;
    if (mailbox.memory().byteSize() < bytes) {
      mailbox = transport.mailbox(tag, 2 * Long.highestOneBit(bytes), 2);
    }
    return mailbox.memory();
  }

  /** Ranks beyond the largest power of two hand their words to a rank within it. */
  private void reduce(int words, LongBinaryOperator operation) {
    int bytes = Math.multiplyExact(Math.max(words, 1), WORD);
    int rank = transport.rank();
    int core = Integer.highestOneBit(transport.size());
    if (rank >= core) {
      mailbox.send(rank - core, 0, bytes);
      waiter.accept(settled);
      mailbox.receive(rank - core, 0, bytes);
      waiter.accept(settled);
      return;
    }
    boolean hasGuest = rank + core < transport.size();
    if (hasGuest) {
      absorb(rank + core, bytes, operation);
    }
    for (int bit = 1; bit < core; bit *= 2) {
      mailbox.send(rank ^ bit, 0, bytes);
      absorb(rank ^ bit, bytes, operation);
    }
    if (hasGuest) {
      mailbox.send(rank + core, 0, bytes);
      waiter.accept(settled);
    }
  }

  private void absorb(int partner, int bytes, LongBinaryOperator operation) {
    mailbox.receive(partner, bytes, bytes);
    waiter.accept(settled);
    MemorySegment memory = mailbox.memory();
    for (long at = 0; at < bytes; at += WORD) {
      long mine = memory.get(JAVA_LONG_UNALIGNED, at);
      long theirs = memory.get(JAVA_LONG_UNALIGNED, bytes + at);
      memory.set(JAVA_LONG_UNALIGNED, at, operation.applyAsLong(mine, theirs));
    }
  }
}

package kindred.internal.parallel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import kindred.internal.failure.Failure;

/** What all back ends share: agreeing on failures, waiting without hogging a core, and timing. */
abstract class Backend implements Communicator {
  private static final long SPIN_NANOS = 5_000;
  private static final long YIELD_NANOS = 2_000_000;
  private static final long LONGEST_NAP_NANOS = 1_000_000;
  private static final long CROWDED_NANOS = 50_000_000;

  private final int rank;
  private final int size;
  private long exchangeNanos;
  private long waitingNanos;
  private long crowdedUntil = System.nanoTime();
  private boolean abandoned;

  Backend(int rank, int size) {
    this.rank = rank;
    this.size = size;
  }

  /** Whether a rank has ended without taking part in the operation under way. */
  abstract boolean deserted();

  @Override
  public final int rank() {
    return rank;
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final <T> T together(Supplier<T> localWork) {
    T result;
    try {
      result = localWork.get();
    } catch (Failure failure) {
      shareFailure((failure.kind() + " " + failure.getMessage()).getBytes(UTF_8));
      throw failure;
    }
    shareFailure(new byte[0]);
    return result;
  }

  private void shareFailure(byte[] mine) {
    long[] failures = {mine.length};
    sum(failures);
    if (failures[0] == 0) {
      return;
    }
    for (byte[] failure : allGather(mine)) {
      if (failure.length > 0) {
        String[] kindAndMessage = new String(failure, UTF_8).split(" ", 2);
        throw new Failure(Failure.Kind.valueOf(kindAndMessage[0]), kindAndMessage[1]);
      }
    }
  }

  /** Polls until the condition holds: spinning at first, then yielding, then in short naps. */
  final void await(BooleanSupplier condition) {
    if (condition.getAsBoolean()) {
      return;
    }
    long start = System.nanoTime();
    do {
      long now = System.nanoTime();
      long waited = now - start;
      if (waited < SPIN_NANOS) {
        Thread.onSpinWait();
      } else if (waited < YIELD_NANOS && now - crowdedUntil > 0) {
        yieldCore(now);
      } else if (deserted() && !condition.getAsBoolean()) {
        abandoned = true;
        checkNotAbandoned();
      } else {
        LockSupport.parkNanos(Math.min(waited / 32, LONGEST_NAP_NANOS));
      }
    } while (!condition.getAsBoolean());
    waitingNanos += System.nanoTime() - start;
  }

  /**
   * A yield to a busy process loses the core for a whole time slice, whereas a rank that wakes from
   * a nap gets it back at once. So after one slow yield this rank naps for a while instead.
   */
  @SuppressWarnings("ThreadPriorityCheck") // A hint to the scheduler; no result depends on it.
  private void yieldCore(long now) {
    Thread.yield();
    long later = System.nanoTime();
    if (later - now > LONGEST_NAP_NANOS) {
      crowdedUntil = later + CROWDED_NANOS;
    }
  }

  final void checkNotAbandoned() {
    if (abandoned) {
      throw Failure.io("Another rank ended in the middle of the run.");
    }
  }

  /** Whether this rank gave up because of another, so that its own failure is only an echo. */
  final boolean abandoned() {
    return abandoned;
  }

  /** Counts the time since {@code startNanos} as spent in communication. */
  final void charge(long startNanos) {
    exchangeNanos += System.nanoTime() - startNanos;
  }

  @Override
  public final double exchangeSeconds() {
    return exchangeNanos * 1e-9;
  }

  @Override
  public final double waitingSeconds() {
    return waitingNanos * 1e-9;
  }
}

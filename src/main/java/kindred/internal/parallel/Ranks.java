package kindred.internal.parallel;

import java.util.List;
import java.util.function.Function;

/** The ways to get a {@link Communicator}. */
public final class Ranks {
  private Ranks() {}

  /** A new communicator of one rank. */
  public static Communicator single() {
    return ThreadCommunicator.group(1)[0];
  }

  /**
   * Runs {@code body} on {@code size} threads and returns the results by rank; they may be null. If
   * ranks throw, the others end at their next communication, and the lowest one's exception is
   * thrown here.
   */
  public static <T> List<T> threads(int size, Function<Communicator, T> body) {
    if (size < 1) {
      throw new IllegalArgumentException("a run needs at least one rank, not " + size);
    }
    return ThreadRanks.run(size, body);
  }
}

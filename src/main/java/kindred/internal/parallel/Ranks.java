package kindred.internal.parallel;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import kindred.internal.failure.Failure;
import org.jspecify.annotations.Nullable;

/** The ways to get a {@link Communicator}. */
public final class Ranks {
  private static final @Nullable Launch LAUNCH = Launch.detect(System.getenv()).orElse(null);
  private static final long HEAD_START_NANOS = 2_000_000_000L;

  private static volatile @Nullable ProcessCommunicator world;
  private static @Nullable Failure unreachable;
  private static boolean solving;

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

  /**
   * The processes that mpirun, srun or the MPJ launcher started, if this is one of them. The first
   * call connects them, and the process must then end through {@link #exit}.
   */
  public static synchronized Optional<Communicator> launched() {
    connect();
    if (unreachable != null) {
      throw unreachable;
    }
    return Optional.ofNullable(world);
  }

  /**
   * Announces that every rank will call {@link #launched}. One that fails before that then connects
   * as it exits, since the others would wait for it. No other command joins MPI.
   */
  public static synchronized void expectToSolve() {
    solving = true;
  }

  /** Whether this process speaks for all: it is alone, or rank 0. Connects nothing. */
  public static boolean leading() {
    Communicator connected = world;
    return LAUNCH == null || (connected == null ? LAUNCH.rank() : connected.rank()) == 0;
  }

  /**
   * Ends this process. Connected ranks all end, those still communicating too, with the code of the
   * lowest rank that failed, and only that rank's message is printed.
   *
   * @param message for standard error; may be empty
   */
  public static synchronized void exit(int code, String message) {
    System.out.flush();
    if (LAUNCH != null && (LAUNCH.awaited() || (solving && code != 0))) {
      connect();
    }
    if (world != null) {
      System.exit(world.end(code, message));
    }
    if (leading()) {
      print(message);
    } else if (code != 0) {
      // With no connection, rank 0 needs time to speak before the launcher kills it.
      LockSupport.parkNanos(HEAD_START_NANOS);
      if (LAUNCH != null && LAUNCH.size() == Launch.UNKNOWN) {
        // Rank 0 cannot know that it is not alone, and so may have seen nothing wrong.
        print(message);
      }
    }
    System.exit(code);
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // MPI can be started only once.
  private static void connect() {
    if (LAUNCH != null && world == null && unreachable == null) {
      try {
        world = new ProcessCommunicator(LAUNCH.connection().get());
      } catch (Failure failure) {
        unreachable = failure;
      }
    }
  }

  static void print(String message) {
    if (!message.isBlank()) {
      System.err.println(message.stripTrailing());
    }
  }
}

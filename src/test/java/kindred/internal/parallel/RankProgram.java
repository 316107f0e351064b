package kindred.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import kindred.internal.failure.Failure;

/** What each process of {@link ProcessesTest} does. */
final class RankProgram {
  private RankProgram() {}

  public static void main(String[] arguments) {
    try {
      Communicator ranks = Ranks.launched().orElseThrow();
      switch (arguments[0]) {
        case "contract" -> contract(ranks);
        case "allocation" -> System.out.println("bytes per round: " + bytesPerRound(ranks));
        default -> breakDown(ranks, arguments[0]);
      }
    } catch (Failure failure) {
      Ranks.exit(failure.kind().exitCode(), "failure: " + failure.getMessage());
    } catch (RuntimeException | AssertionError bug) {
      Ranks.exit(1, bug.toString());
    }
    Ranks.exit(0, "");
  }

  private static void contract(Communicator ranks) {
    new Contract(ranks).checkAll();
    assertEquals(ranks.rank() == 0, Ranks.leading());
    System.out.println("passed on " + ranks.backend() + " " + ranks.size());
  }

  private static void breakDown(Communicator ranks, String how) {
    Runnable round = round(ranks);
    round.run();
    if (how.equals("together")) {
      throw Failure.input("all at once");
    }
    if (ranks.rank() == 1) {
      if (how.equals("killed")) {
        new Command(
                Command.PROJECT.resolve("target"),
                "sh",
                "-c",
                "kill -9 " + ProcessHandle.current().pid())
            .finish();
      }
      throw Failure.inadmissible("rank 1 alone");
    }
    while (true) {
      if (how.equals("deaf")) {
        LockSupport.park();
      } else {
        round.run();
      }
    }
  }

  /** The least over some batches, since the first ones run before the JIT has done its work. */
  static long bytesPerRound(Communicator ranks) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Runnable round = round(ranks);
    double[] bytes = {Double.POSITIVE_INFINITY};
    for (int batch = 0; batch < 100 && bytes[0] > 0; batch++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 500; i++) {
        round.run();
      }
      bytes[0] = Math.floorDiv(threads.getCurrentThreadAllocatedBytes() - before, 500);
      ranks.max(bytes);
    }
    return (long) bytes[0];
  }

  /** An exchange with the next rank and the one before, and both reductions. */
  private static Runnable round(Communicator ranks) {
    int[] peers = {
      (ranks.rank() + 1) % ranks.size(), Math.floorMod(ranks.rank() - 1, ranks.size())
    };
    Exchange exchange =
        ranks.plan(peers, new int[] {2000, 0}, new int[] {0, 2000}, new double[4000]);
    double[] doubles = new double[3];
    long[] longs = new long[3];
    return () -> {
      exchange.start(1);
      exchange.advance();
      exchange.finish();
      ranks.max(doubles);
      ranks.sum(longs);
    };
  }
}

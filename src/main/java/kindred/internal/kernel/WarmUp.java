package kindred.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import jdk.incubator.vector.DoubleVector;

/** Runs a vector loop on zeros until the JIT has compiled it, which shows as no allocation. */
final class WarmUp {
  static final boolean HAS_VECTORS = hasVectors();

  private static final int ITEMS = 16;
  private static final int EMPTY_CALLS = 1000;
  private static final int PROBES = 10000;
  private static final long PAUSE_NANOS = 500_000;

  /** Far more than any kernel needs, unless the JVM's options keep it from ever being fast. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static volatile boolean waits = Runtime.getRuntime().availableProcessors() == 1;

  private WarmUp() {}

  /** With one core, compiling and running the scalar twin meanwhile would only delay the other. */
  static boolean waits() {
    return waits;
  }

  static void waitIfAlone(Thread warming) {
    try {
      if (waits && !warming.join(PATIENCE)) {
        waits = false;
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  static int vectorWidth() {
    return DoubleVector.SPECIES_PREFERRED.length() >= 4 ? 4 : 2;
  }

  /** The launcher loads the module late, so the boot layer does not list it. */
  private static boolean hasVectors() {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, WarmUp.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException _) {
      return false;
    }
  }

  static boolean becomesFast(Loop loop, Program program, Lanes lanes) {
    int size = Lanes.ORIGIN + ITEMS * (lanes.stride() + program.steps.size());
    int[][] tables = new int[program.tables.size()][size];
    double[][] arrays = new double[program.arrays.size()][size];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int probe = 0; probe < PROBES; probe++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      loop.run(0, ITEMS, 0, tables, arrays);
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return true;
      }
      // Calls with no items are cheap, and count towards compilation all the same.
      for (int call = 0; call < EMPTY_CALLS; call++) {
        loop.run(0, 0, 0, tables, arrays);
      }
      LockSupport.parkNanos(Math.min(probe + 1, 20) * PAUSE_NANOS);
    }
    return false;
  }
}

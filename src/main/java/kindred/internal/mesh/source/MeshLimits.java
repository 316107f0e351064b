package kindred.internal.mesh.source;

import java.util.Locale;
import kindred.internal.failure.Failure;

/** Refuses a mesh that cannot be held, before anything is allocated for it. */
public final class MeshLimits {
  /** The most elements or nodes in one process: their corners' coordinates fill one array. */
  public static final int MAX_COUNT = 300_000_000;

  /** A lower bound on the heap that reading and connecting take for each element. */
  private static final int BYTES_PER_ELEMENT = 250;

  /** The same for a node. A mesh of high order has many more nodes than elements. */
  private static final int BYTES_PER_NODE = 40;

  private static final double MEGABYTE = 1 << 20;

  private MeshLimits() {}

  /**
   * Checks that this process can hold so many elements or nodes, and returns the count.
   *
   * @param subject starts the message, as in "a.msh, line 5: the file declares"
   */
  public static int require(String subject, double count, String things) {
    String amount = subject + " " + whole(count) + " " + things;
    if (count > MAX_COUNT) {
      throw Failure.input(amount + ", and one process holds at most " + MAX_COUNT);
    }
    long heap = Runtime.getRuntime().maxMemory();
    boolean nodes = things.equals("nodes") || things.equals("points");
    double bytes = count * (nodes ? BYTES_PER_NODE : BYTES_PER_ELEMENT);
    if (bytes > heap) {
      throw Failure.input(
          amount
              + ", which need at least "
              + whole(bytes / MEGABYTE)
              + " MB of memory, and the Java heap has "
              + whole(heap / MEGABYTE)
              + " MB; use a smaller mesh, or a larger heap with KINDRED_JAVA_OPTS=-Xmx...");
    }
    return (int) count;
  }

  private static String whole(double value) {
    return value < 1e15
        ? Long.toString(Math.round(value))
        : String.format(Locale.ROOT, "%.3g", value);
  }
}

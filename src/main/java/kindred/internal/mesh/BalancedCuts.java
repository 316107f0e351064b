package kindred.internal.mesh;

import java.util.Arrays;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.parallel.Communicator;

/**
 * Cuts the global order of the elements into parts that have equal numbers of elements, and also
 * equal shares of some extra work. One summed weight would not do, since ranks wait for each other
 * within the common work and again within the extra.
 *
 * <p>Close the order into a ring, and slide a window of a fixed share of the elements around it. On
 * average it holds that share of the extra work, so somewhere it holds just that. The window and
 * the rest are then cut in the same way.
 */
public final class BalancedCuts {
  private static final int BINS_PER_PART = 256;
  private static final int MOST_BINS = 1 << 18;

  private final MeshPart part;

  /** The extra work in each of some equal pieces of the order. */
  private final long[] work;

  private final int[] ownerOfBin;
  private long busiest;

  /** Takes the seconds of extra work in each of this rank's elements. Collective. */
  public BalancedCuts(MeshPart part, double[] seconds, Communicator ranks) {
    this.part = part;
    int bins = Math.clamp(MOST_BINS / ranks.size(), 1, BINS_PER_PART) * ranks.size();
    work = new long[(int) Math.min(bins, part.whole().elements())];
    for (int e = 0; e < seconds.length; e++) {
      work[bin(e)] += Math.round(1e9 * seconds[e]);
    }
    ranks.sum(work);
    ownerOfBin = new int[work.length];
    cut(Sorting.identity(work.length), 0, ranks.size());
    busiest -= Arrays.stream(work).sum() / ranks.size();
  }

  /** By how many seconds the busiest new part exceeds the mean. */
  public double excessSeconds() {
    return 1e-9 * (double) busiest;
  }

  /** The new rank of each of this rank's elements. */
  public int[] owners() {
    int[] owners = new int[part.elementCount()];
    Arrays.setAll(owners, e -> ownerOfBin[bin(e)]);
    return owners;
  }

  private int bin(int element) {
    return (int) (part.elementIds()[element] * work.length / part.whole().elements());
  }

  private void cut(int[] ring, int firstRank, int ranks) {
    long total = Arrays.stream(ring).mapToLong(bin -> work[bin]).sum();
    if (ranks == 1 || ring.length == 0) {
      Arrays.stream(ring).forEach(bin -> ownerOfBin[bin] = firstRank);
      busiest = Math.max(busiest, total);
      return;
    }
    int inside = ranks / 2;
    int width = (int) ((long) ring.length * inside / ranks);
    int start = bestStart(ring, width, (double) total * inside / ranks);
    int[] turned = new int[ring.length];
    Arrays.setAll(turned, k -> ring[(start + k) % ring.length]);
    cut(Arrays.copyOf(turned, width), firstRank, inside);
    cut(Arrays.copyOfRange(turned, width, ring.length), firstRank + inside, ranks - inside);
  }

  private int bestStart(int[] ring, int width, double wanted) {
    long held = Arrays.stream(ring, 0, width).mapToLong(bin -> work[bin]).sum();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < ring.length; start++) {
      if (Math.abs((double) held - wanted) < least) {
        least = Math.abs((double) held - wanted);
        best = start;
      }
      held += work[ring[(start + width) % ring.length]] - work[ring[start]];
    }
    return best;
  }
}

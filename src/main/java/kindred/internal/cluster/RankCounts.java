package kindred.internal.cluster;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;

/** The counts of ranks that a study measures, and the larger ones that it models. Both ascend. */
public record RankCounts(List<Integer> measured, List<Integer> modelled) {
  private static final int MOST_MODELLED = 4096;

  /** The powers of two that leave each rank an element. */
  public static List<Integer> usual(long elements) {
    return IntStream.iterate(1, n -> n <= Math.min(elements, MOST_MODELLED), n -> 2 * n)
        .boxed()
        .toList();
  }

  /** Adds the counts 1 and 2 where the model would lack a baseline or a measured exchange. */
  public static RankCounts split(List<Integer> wanted, int mostMeasured) {
    TreeSet<Integer> measured = new TreeSet<>();
    TreeSet<Integer> modelled = new TreeSet<>();
    for (int ranks : wanted) {
      if (ranks < 1) {
        throw Failure.input("--ranks takes counts of 1 or more, not " + ranks + ".");
      }
      (ranks <= Math.max(mostMeasured, 2) ? measured : modelled).add(ranks);
    }
    if (!modelled.isEmpty() && modelled.last() > MOST_MODELLED) {
      throw Failure.input(
          "The model goes up to %s ranks, not %s. Take that count out of --ranks."
              .formatted(MOST_MODELLED, modelled.last()));
    }
    if (measured.isEmpty()) {
      measured.add(1);
    }
    if (!modelled.isEmpty() && measured.last() == 1) {
      measured.add(2);
    }
    return new RankCounts(List.copyOf(measured), List.copyOf(modelled));
  }
}

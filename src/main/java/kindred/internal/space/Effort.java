package kindred.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The work that only some elements or nodes need, such as limiting, since it was last cleared.
 * Units of work are counted where they fall, and timed together. So a core that is slow for a while
 * does not make its elements look dear.
 */
public final class Effort {
  /** One kind of work. */
  public final class Tally {
    private final boolean atNodes;
    private final int[] units;
    private long total;
    private double began;
    private double seconds;

    private Tally(boolean atNodes) {
      this.atNodes = atNodes;
      units = new int[atNodes ? space.nodeCount() : space.mesh().elementCount()];
    }

    public void start() {
      began = computingSeconds();
    }

    /** Counts work at an element or a node, between {@link #start} and {@link #stop}. */
    public void add(int index, int count) {
      units[index] += count;
      total += count;
    }

    public void stop() {
      seconds += computingSeconds() - began;
    }
  }

  private final Space space;
  private final List<Tally> tallies = new ArrayList<>();

  /** For each tally, the units and the nanoseconds of all ranks. */
  private long[] sums = {};

  Effort(Space space) {
    this.space = space;
  }

  /** All ranks must ask for the same tallies, in the same order. */
  public Tally newTally(boolean atNodes) {
    tallies.add(new Tally(atNodes));
    sums = new long[2 * tallies.size()];
    return tallies.getLast();
  }

  /**
   * By how many seconds the busiest rank has exceeded the mean. Collective, and allocates nothing.
   */
  public double excessSeconds() {
    for (int k = 0; k < tallies.size(); k++) {
      sums[2 * k] = tallies.get(k).total;
      sums[2 * k + 1] = Math.round(1e9 * tallies.get(k).seconds);
    }
    space.communicator().sum(sums);
    double excess = 0;
    for (int k = 0; k < tallies.size(); k++) {
      double mean = (double) sums[2 * k] / space.communicator().size();
      excess += secondsPerUnit(k) * ((double) tallies.get(k).total - mean);
    }
    return space.largestOnAnyRank(excess);
  }

  /** The seconds of each element, after {@link #excessSeconds}. */
  public double[] ofElements() {
    double[] seconds = new double[space.mesh().elementCount()];
    int[] elementOfNode = new int[space.nodeCount()];
    int[] nodes = space.nodes().table();
    for (int entry = 0; entry < nodes.length; entry++) {
      elementOfNode[nodes[entry]] = entry / space.element().size();
    }
    for (int k = 0; k < tallies.size(); k++) {
      Tally tally = tallies.get(k);
      for (int i = 0; i < tally.units.length; i++) {
        seconds[tally.atNodes ? elementOfNode[i] : i] += secondsPerUnit(k) * tally.units[i];
      }
    }
    return seconds;
  }

  public void clear() {
    for (int k = 0; k < tallies.size(); k++) {
      Tally tally = tallies.get(k);
      Arrays.fill(tally.units, 0);
      tally.total = 0;
      tally.seconds = 0;
    }
  }

  private double secondsPerUnit(int k) {
    return 1e-9 * (double) sums[2 * k + 1] / (double) Math.max(sums[2 * k], 1);
  }

  private double computingSeconds() {
    return 1e-9 * (double) System.nanoTime() - space.communicator().exchangeSeconds();
  }
}

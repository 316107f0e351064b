package kindred.internal.parallel;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A rank that is a thread of this process. In a collective operation each rank pins a note to its
 * board, waits for the others' notes and reads them. Two notes in turn suffice: no rank passes the
 * next operation before all have finished reading this one's.
 */
final class ThreadCommunicator extends Backend {
  private static final class Note {
    double[] doubles = new double[0];
    long[] longs = new long[0];
    Object object = "";
  }

  private final ThreadCommunicator[] group;
  private final Note[] notes = {new Note(), new Note()};
  private final BooleanSupplier allPosted = this::allPosted;
  private volatile long posted;
  private volatile long exchanges;
  private volatile boolean ended;

  private ThreadCommunicator(int rank, ThreadCommunicator[] group) {
    super(rank, group.length);
    this.group = group;
  }

  static ThreadCommunicator[] group(int size) {
    ThreadCommunicator[] group = new ThreadCommunicator[size];
    Arrays.setAll(group, rank -> new ThreadCommunicator(rank, group));
    return group;
  }

  @Override
  public String backend() {
    return "threads";
  }

  @Override
  public void max(double[] values) {
    long start = System.nanoTime();
    int turn = turn();
    Note note = notes[turn];
    if (note.doubles.length < values.length) {
      note.doubles = new double[values.length];
    }
    System.arraycopy(values, 0, note.doubles, 0, values.length);
    meet();
    for (ThreadCommunicator other : group) {
      double[] theirs = other.notes[turn].doubles;
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(values[i], theirs[i]);
      }
    }
    charge(start);
  }

  @Override
  public void sum(long[] values) {
    long start = System.nanoTime();
    int turn = turn();
    Note note = notes[turn];
    if (note.longs.length < values.length) {
      note.longs = new long[values.length];
    }
    System.arraycopy(values, 0, note.longs, 0, values.length);
    meet();
    Arrays.fill(values, 0);
    for (ThreadCommunicator other : group) {
      long[] theirs = other.notes[turn].longs;
      for (int i = 0; i < values.length; i++) {
        values[i] += theirs[i];
      }
    }
    charge(start);
  }

  @Override
  public byte[][] allGather(byte[] mine) {
    return Arrays.stream(share(mine.clone()))
        .map(theirs -> ((byte[]) theirs).clone())
        .toArray(byte[][]::new);
  }

  @Override
  public void barrier() {
    long start = System.nanoTime();
    meet();
    charge(start);
  }

  @Override
  public Exchange plan(int[] peers, int[] sendCounts, int[] receiveCounts, double[]... layers) {
    return new ThreadExchange(
        this,
        Message.outgoing(peers, sendCounts),
        Message.incoming(peers, sendCounts, receiveCounts),
        layers);
  }

  /** Returns every rank's object, by rank. */
  Object[] share(Object mine) {
    int turn = turn();
    notes[turn].object = mine;
    barrier();
    return Arrays.stream(group).map(other -> other.notes[turn].object).toArray();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this rank writes its counters.
  void countExchange() {
    checkNotAbandoned();
    exchanges++;
  }

  /** Tells the others not to wait for this rank any more. */
  void end() {
    ended = true;
  }

  @Override
  boolean deserted() {
    for (ThreadCommunicator other : group) {
      if (other.ended
          && (other.abandoned() || other.posted < posted || other.exchanges < exchanges)) {
        return true;
      }
    }
    return false;
  }

  private int turn() {
    return (int) (posted & 1);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this rank writes its counters.
  private void meet() {
    checkNotAbandoned();
    posted++;
    await(allPosted);
  }

  private boolean allPosted() {
    for (ThreadCommunicator other : group) {
      if (other.posted < posted) {
        return false;
      }
    }
    return true;
  }
}

package kindred.internal.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.hdf5.RowReader;
import kindred.internal.hdf5.RowWriter;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** Moves fields between a rank's nodes and datasets that have a row for each global node. */
final class NodeRows {
  private static final int BLOCK = 8192;
  private static final int RUN = 512;

  private final Space space;

  /** The local nodes by ascending id. */
  private final int[] order;

  /** Those that this rank owns, and where each run of consecutive ids starts among them. */
  private final int[] owned;

  private final int[] runStarts;

  NodeRows(Space space) {
    this.space = space;
    long[] ids = new long[space.nodeCount()];
    Arrays.setAll(ids, space::globalId);
    Arrays.sort(ids);
    order = new int[ids.length];
    for (int node = 0; node < ids.length; node++) {
      order[Arrays.binarySearch(ids, space.globalId(node))] = node;
    }
    owned = Arrays.stream(order).filter(space::owns).toArray();
    runStarts = IntStream.rangeClosed(0, owned.length).filter(this::startsRun).toArray();
  }

  /** Writes the nodes that this rank owns, and returns their term of the {@link FieldHash}. */
  long write(Field field, RowWriter rows) {
    int width = field.components();
    double[] block = new double[RUN * width];
    long hash = 0;
    for (int run = 0; run + 1 < runStarts.length; run++) {
      int from = runStarts[run];
      int count = runStarts[run + 1] - from;
      long first = space.globalId(owned[from]);
      gather(field, from, count, block);
      hash += FieldHash.ofRows(first, block, count, width);
      rows.at(first).put(block, 0, count * width);
    }
    return hash;
  }

  private void gather(Field field, int from, int count, double[] block) {
    int width = field.components();
    for (int k = 0; k < count; k++) {
      System.arraycopy(field.values(), field.at(owned[from + k]), block, k * width, width);
    }
  }

  private boolean startsRun(int k) {
    return k % RUN == 0
        || k == owned.length
        || space.globalId(owned[k]) != space.globalId(owned[k - 1]) + 1;
  }

  /** Fills all of this rank's nodes. */
  void read(RowReader rows, Field field) {
    int width = field.components();
    for (int from = 0, to = 0; from < order.length; from = to) {
      long first = space.globalId(order[from]);
      while (to < order.length && space.globalId(order[to]) < first + BLOCK) {
        to++;
      }
      double[] block = rows.doubles(first, (int) (space.globalId(order[to - 1]) - first + 1));
      for (int k = from; k < to; k++) {
        int row = (int) (space.globalId(order[k]) - first);
        System.arraycopy(block, row * width, field.values(), field.at(order[k]), width);
      }
    }
  }

  /** This rank's term of a stored field's {@link FieldHash}: that of an equal share of the rows. */
  static long hashShare(RowReader rows, Communicator ranks) {
    long end = rows.rows() * (ranks.rank() + 1) / ranks.size();
    long hash = 0;
    for (long first = rows.rows() * ranks.rank() / ranks.size(); first < end; first += BLOCK) {
      int count = (int) Math.min(BLOCK, end - first);
      hash += FieldHash.ofRows(first, rows.doubles(first, count), count, rows.columns());
    }
    return hash;
  }
}

package kindred.internal.output;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntConsumer;

/** Points sorted along the axis on which they spread the most, to find those near a shape. */
final class SortedPoints {
  private final int axis;
  private final Integer[] order;
  private final double[] keys;

  SortedPoints(double[] x, double[] y) {
    axis = spread(x) >= spread(y) ? 0 : 1;
    double[] along = axis == 0 ? x : y;
    order = new Integer[x.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> along[i]));
    keys = along.clone();
    Arrays.sort(keys);
  }

  /** Visits at least the points that are within a margin of a shape, given as x, y pairs. */
  void forEachNear(double[] corners, double margin, IntConsumer visitor) {
    double low = corners[axis];
    double high = low;
    for (int c = axis; c < corners.length; c += 2) {
      low = Math.min(low, corners[c]);
      high = Math.max(high, corners[c]);
    }
    for (int k = firstFrom(low - margin); k < keys.length && keys[k] <= high + margin; k++) {
      visitor.accept(order[k]);
    }
  }

  private int firstFrom(double key) {
    int low = 0;
    for (int high = keys.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double spread(double[] values) {
    double spread = 0;
    for (double value : values) {
      spread = Math.max(spread, Math.abs(value - values[0]));
    }
    return spread;
  }
}

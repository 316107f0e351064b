package kindred.internal.output;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Finds the cells in which points lie, while the cells pass by. Of several cells that hold a point,
 * the first in which it lies deepest wins.
 */
final class Locator {
  /** How far outside the mesh, in heights of a cell, a point may be: round-off in typing it. */
  static final double TOLERANCE = 1e-6;

  /** Told when a cell is the best so far for a point. */
  interface Finding {
    void found(int point, double[] barycentric);
  }

  private final double[] x;
  private final double[] y;
  private final double[] depths;

  /** The points are sorted along the axis on which they spread the most. */
  private final int axis;

  private final Integer[] order;
  private final double[] keys;

  Locator(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    depths = new double[x.length];
    Arrays.fill(depths, -TOLERANCE);
    axis = spread(x) >= spread(y) ? 0 : 1;
    double[] along = axis == 0 ? x : y;
    order = new Integer[x.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> along[i]));
    keys = along.clone();
    Arrays.sort(keys);
  }

  /**
   * The least barycentric coordinate of each point in its best cell; minus the tolerance if none.
   */
  double[] depths() {
    return depths;
  }

  /** Tries a cell, given by its corners as x, y pairs. */
  void offer(double[] corners, Finding finding) {
    double low = corners[axis];
    double high = low;
    for (int c = axis; c < corners.length; c += 2) {
      low = Math.min(low, corners[c]);
      high = Math.max(high, corners[c]);
    }
    double slack = 4 * TOLERANCE * (high - low);
    double[] barycentric = new double[corners.length / 2];
    for (int k = firstFrom(low - slack); k < keys.length && keys[k] <= high + slack; k++) {
      int point = order[k];
      double depth = place(corners, x[point] - corners[0], y[point] - corners[1], barycentric);
      if (depth > depths[point]) {
        depths[point] = depth;
        finding.found(point, barycentric);
      }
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

  /** Writes the barycentric coordinates of a point relative to corner 0, and returns the least. */
  private static double place(double[] corners, double dx, double dy, double[] out) {
    double bx = corners[2] - corners[0];
    if (out.length == 2) {
      out[1] = dx / bx;
      out[0] = 1 - out[1];
      return Math.min(out[0], out[1]);
    }
    double by = corners[3] - corners[1];
    double cx = corners[4] - corners[0];
    double cy = corners[5] - corners[1];
    double area = bx * cy - cx * by;
    out[1] = (dx * cy - cx * dy) / area;
    out[2] = (bx * dy - dx * by) / area;
    out[0] = 1 - out[1] - out[2];
    return Math.min(out[0], Math.min(out[1], out[2]));
  }

  private static double spread(double[] values) {
    double spread = 0;
    for (double value : values) {
      spread = Math.max(spread, Math.abs(value - values[0]));
    }
    return spread;
  }
}

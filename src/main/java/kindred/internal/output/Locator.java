package kindred.internal.output;

import java.util.Arrays;
import java.util.stream.IntStream;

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
  private final double reach;
  private final double[] depths;
  private final SortedPoints points;

  Locator(double[] x, double[] y) {
    this(x, y, TOLERANCE);
  }

  /** With another tolerance. */
  Locator(double[] x, double[] y, double reach) {
    this.reach = reach;
    this.x = x;
    this.y = y;
    depths = new double[x.length];
    Arrays.fill(depths, -reach);
    points = new SortedPoints(x, y);
  }

  /**
   * The least barycentric coordinate of each point in its best cell; minus the tolerance if none.
   */
  double[] depths() {
    return depths;
  }

  /** The points that no cell holds, given their {@link #depths}. */
  static int[] missed(double[] depths) {
    return IntStream.range(0, depths.length).filter(k -> depths[k] == -TOLERANCE).toArray();
  }

  /** Tries a cell, given by its corners as x, y pairs. */
  void offer(double[] corners, Finding finding) {
    double size = 0;
    for (int c = 2; c < corners.length; c++) {
      size += Math.abs(corners[c] - corners[c % 2]);
    }
    double[] barycentric = new double[corners.length / 2];
    points.forEachNear(
        corners,
        4 * reach * size,
        point -> {
          double depth = place(corners, x[point] - corners[0], y[point] - corners[1], barycentric);
          if (depth > depths[point]) {
            depths[point] = depth;
            finding.found(point, barycentric);
          }
        });
  }

  /** Writes the barycentric coordinates of a point relative to corner 0, and returns the least. */
  static double place(double[] corners, double dx, double dy, double[] out) {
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
}

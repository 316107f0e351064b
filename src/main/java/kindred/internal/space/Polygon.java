package kindred.internal.space;

/** A convex polygon that can be cut along the axes. It is reused, and so allocates nothing. */
final class Polygon {
  /** A quadrilateral gains at most one corner from each side of a box. */
  private static final int MOST_CORNERS = 8;

  /** By corner: its x and y. */
  final double[][] corners = new double[MOST_CORNERS + 2][2];

  int count;

  void add(double x, double y) {
    corners[count][0] = x;
    corners[count++][1] = y;
  }

  /** Becomes the part of another on one side, −1 or 1, of a coordinate; all of it for side 0. */
  void cut(Polygon whole, int axis, double at, int side) {
    count = 0;
    for (int k = 0; k < whole.count; k++) {
      double[] a = whole.corners[k];
      double[] b = whole.corners[(k + 1) % whole.count];
      if (side * (a[axis] - at) >= 0) {
        add(a[0], a[1]);
      }
      if (side != 0 && Math.signum(a[axis] - at) * Math.signum(b[axis] - at) < 0) {
        double across =
            a[1 - axis] + (at - a[axis]) / (b[axis] - a[axis]) * (b[1 - axis] - a[1 - axis]);
        add(axis == 0 ? at : across, axis == 0 ? across : at);
      }
    }
  }

  /** Writes {x₀, x₁, y₀, y₁}. */
  void findBox(double[] box) {
    for (int axis = 0; axis < 2; axis++) {
      box[2 * axis] = corners[0][axis];
      box[2 * axis + 1] = corners[0][axis];
      for (int k = 1; k < count; k++) {
        box[2 * axis] = Math.min(box[2 * axis], corners[k][axis]);
        box[2 * axis + 1] = Math.max(box[2 * axis + 1], corners[k][axis]);
      }
    }
  }

  /**
   * The area of the triangle of the corners 0, k − 1 and k. Those from k = 2 on fill the polygon.
   */
  double fanArea(int k) {
    double[] a = corners[0];
    double[] b = corners[k - 1];
    double[] c = corners[k];
    return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  }

  /** A coordinate of a point in that triangle, from its barycentric ones. */
  double inFan(int k, double[] point, int axis) {
    double origin = corners[0][axis];
    return origin
        + point[1] * (corners[k - 1][axis] - origin)
        + point[2] * (corners[k][axis] - origin);
  }

  double area() {
    double area = 0;
    for (int k = 2; k < count; k++) {
      area += fanArea(k);
    }
    return area;
  }
}

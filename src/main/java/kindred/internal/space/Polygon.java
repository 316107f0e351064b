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

  /** Writes the centroid's x and y, and then the area. */
  void findCentroid(double[] out) {
    double area = area();
    for (int axis = 0; axis < 2; axis++) {
      double origin = corners[0][axis];
      out[axis] = origin;
      for (int k = 2; k < count; k++) {
        double offset = (corners[k - 1][axis] - origin + (corners[k][axis] - origin)) / 3;
        out[axis] += area(corners[0], corners[k - 1], corners[k]) / area * offset;
      }
    }
    out[2] = area;
  }

  double area() {
    double area = 0;
    for (int k = 2; k < count; k++) {
      area += area(corners[0], corners[k - 1], corners[k]);
    }
    return area;
  }

  static double area(double[] a, double[] b, double[] c) {
    return Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  }
}

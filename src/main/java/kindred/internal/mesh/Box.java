package kindred.internal.mesh;

import kindred.internal.mesh.source.RawMesh;

/** The smallest rectangle around some nodes. */
record Box(double x0, double x1, double y0, double y1) {
  static Box around(RawMesh mesh, int[] nodes) {
    double x0 = Double.POSITIVE_INFINITY;
    double x1 = Double.NEGATIVE_INFINITY;
    double y0 = Double.POSITIVE_INFINITY;
    double y1 = Double.NEGATIVE_INFINITY;
    for (int node : nodes) {
      x0 = Math.min(x0, mesh.x(node));
      x1 = Math.max(x1, mesh.x(node));
      y0 = Math.min(y0, mesh.y(node));
      y1 = Math.max(y1, mesh.y(node));
    }
    return new Box(x0, x1, y0, y1);
  }

  double longerSide() {
    return Math.max(x1 - x0, y1 - y0);
  }
}

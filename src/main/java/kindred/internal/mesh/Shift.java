package kindred.internal.mesh;

import kindred.internal.mesh.source.RawMesh;

/** A translation. */
record Shift(double x, double y) {
  static Shift between(RawMesh mesh, int from, int to) {
    return new Shift(mesh.x(to) - mesh.x(from), mesh.y(to) - mesh.y(from));
  }

  Shift plus(Shift other) {
    return new Shift(x + other.x, y + other.y);
  }

  /** Drops a component that is only round-off, which would tilt the walls beside a seam. */
  Shift straightened() {
    double noise = 1e-9 * length();
    return new Shift(Math.abs(x) < noise ? 0 : x, Math.abs(y) < noise ? 0 : y);
  }

  Shift reversed() {
    return new Shift(-x, -y);
  }

  double length() {
    return Math.sqrt(x * x + y * y);
  }

  double distanceTo(Shift other) {
    return plus(other.reversed()).length();
  }
}

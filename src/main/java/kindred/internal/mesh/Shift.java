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

package kindred.internal.mesh.source;

import kindred.internal.failure.Failure;

/** Uniform meshes of intervals and rectangles. */
public final class Generators {
  private Generators() {}

  /** An interval with the boundaries left and right. */
  public static RawMesh interval(double x0, double x1, int cells) {
    requireAxis("mesh.interval", x0, x1, cells);
    MeshLimits.require("mesh.cells asks for", cells, "elements");
    RawMesh mesh = new RawMesh("mesh.interval");
    for (int i = 0; i <= cells; i++) {
      mesh.addNode(between(x0, x1, i, cells), 0);
    }
    for (int i = 0; i < cells; i++) {
      mesh.addInterval(i + 1L, i, i + 1);
    }
    mesh.addFacet(0, 0, "left");
    mesh.addFacet(cells, cells, "right");
    return mesh;
  }

  /** A rectangle with the boundaries left, right, bottom and top. */
  public static RawMesh rectangle(
      double x0, double x1, double y0, double y1, int nx, int ny, Diagonals diagonals) {
    requireAxis("mesh.rectangle", x0, x1, nx);
    requireAxis("mesh.rectangle", y0, y1, ny);
    MeshLimits.require(
        "mesh.cells asks for", (double) nx * ny * diagonals.trianglesPerCell(), "triangles");
    RawMesh mesh = new RawMesh("mesh.rectangle");
    int row = nx + 1;
    for (int j = 0; j <= ny; j++) {
      for (int i = 0; i <= nx; i++) {
        if (diagonals == Diagonals.RIGHT) {
          mesh.addNode(between(x0, x1, i, nx), between(y0, y1, j, ny));
        } else {
          mesh.addNode(mirrored(x0, x1, i, nx), mirrored(y0, y1, j, ny));
        }
      }
    }
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i++) {
        int corner = j * row + i;
        long label = (long) j * nx + i + 1;
        int[] around = {corner, corner + 1, corner + row + 1, corner + row};
        if (diagonals == Diagonals.CROSSED) {
          cutIntoFour(mesh, label, around);
        } else {
          cutIntoTwo(mesh, label, around, diagonals == Diagonals.RIGHT ? 0 : (i + j) % 2);
        }
      }
      mesh.addFacet(j * row, (j + 1) * row, "left");
      mesh.addFacet(j * row + nx, (j + 1) * row + nx, "right");
    }
    for (int i = 0; i < nx; i++) {
      mesh.addFacet(i, i + 1, "bottom");
      mesh.addFacet(ny * row + i, ny * row + i + 1, "top");
    }
    return mesh;
  }

  /** Cuts a cell along the diagonal that starts at its corner 0 or 1. */
  private static void cutIntoTwo(RawMesh mesh, long label, int[] around, int start) {
    mesh.addTriangle(label, around[start], around[start + 1], around[start + 2]);
    mesh.addTriangle(label, around[start], around[start + 2], around[(start + 3) % 4]);
  }

  private static void cutIntoFour(RawMesh mesh, long label, int[] around) {
    int centre =
        mesh.addNode(
            (mesh.x(around[0]) + mesh.x(around[2])) / 2,
            (mesh.y(around[0]) + mesh.y(around[2])) / 2);
    for (int side = 0; side < 4; side++) {
      mesh.addTriangle(label, around[side], around[(side + 1) % 4], centre);
    }
  }

  /**
   * As {@link #between}, but both ends enter alike, so that on an axis centred at zero the points
   * are mirror images to the last bit. The other rounding stays where checkpoints depend on it.
   */
  private static double mirrored(double low, double high, int step, int steps) {
    return step == 0 ? low : step == steps ? high : (low * (steps - step) + high * step) / steps;
  }

  private static double between(double low, double high, int step, int steps) {
    return step == steps ? high : low + (high - low) * step / steps;
  }

  private static void requireAxis(String key, double low, double high, int cells) {
    if (!(low < high) || !Double.isFinite(high - low)) {
      throw Failure.input(
          key + " must run from a lower to a higher finite bound, not " + low + " to " + high);
    }
    if (cells < 1) {
      throw Failure.input("mesh.cells must be at least 1, not " + cells);
    }
  }
}

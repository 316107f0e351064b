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

  /** A rectangle with the boundaries left, right, bottom and top, and two triangles in a cell. */
  public static RawMesh rectangle(double x0, double x1, double y0, double y1, int nx, int ny) {
    requireAxis("mesh.rectangle", x0, x1, nx);
    requireAxis("mesh.rectangle", y0, y1, ny);
    MeshLimits.require("mesh.cells asks for", 2.0 * nx * ny, "triangles");
    RawMesh mesh = new RawMesh("mesh.rectangle");
    int row = nx + 1;
    for (int j = 0; j <= ny; j++) {
      for (int i = 0; i <= nx; i++) {
        mesh.addNode(between(x0, x1, i, nx), between(y0, y1, j, ny));
      }
    }
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i++) {
        int corner = j * row + i;
        long label = (long) j * nx + i + 1;
        mesh.addTriangle(label, corner, corner + 1, corner + row + 1);
        mesh.addTriangle(label, corner, corner + row + 1, corner + row);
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

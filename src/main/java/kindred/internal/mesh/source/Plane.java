package kindred.internal.mesh.source;

import java.util.Locale;
import kindred.internal.mesh.flat.LongList;

/**
 * Takes the nodes and cells of a file that has three coordinates, finds the coordinate plane in
 * which the cells lie, and passes them on with the two coordinates of that plane.
 */
final class Plane {
  /** The cure for every kind of 3D mesh, of which the commonest is an extruded plane one. */
  static final String EXPORT_ONE_FACE =
      "Kindred needs a plane mesh. Of a layer one cell thick, export only its front face, as"
          + " triangles or quadrilaterals with their boundary lines: in Gmsh, leave out the"
          + " Extrude, name Physical Curves and a Physical Surface, and mesh with gmsh -2";

  /** The relative round-off of a coordinate in single precision, or written with seven digits. */
  private static final double ROUND_OFF = 1e-6;

  private static final String AXES = "xyz";
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;

  private final RawMesh mesh;
  private final LongList coordinates = new LongList();

  /** For each cell its label, its number of corners, and then the corners. */
  private final LongList cells = new LongList();

  /** The least and the largest of each coordinate, over the corners of the cells. */
  private final double[] low = new double[3];

  private final double[] high = new double[3];
  private int normal = Z;

  Plane(RawMesh mesh) {
    this.mesh = mesh;
  }

  /** Returns the number that the node will have in the mesh. */
  int addNode(double x, double y, double z) {
    coordinates.addDouble(x);
    coordinates.addDouble(y);
    coordinates.addDouble(mesh.hasHeights ? 0 : z);
    if (mesh.hasHeights) {
      mesh.addHeight(z);
    }
    return nodeCount() - 1;
  }

  int nodeCount() {
    return coordinates.size() / 3;
  }

  boolean isAt(int node, double x, double y, double z) {
    return coordinate(node, X) == x
        && coordinate(node, Y) == y
        && (mesh.hasHeights ? mesh.height(node) : coordinate(node, Z)) == z;
  }

  /** Adds an interval, a triangle or a quadrilateral, whose nodes must have been added. */
  void addCell(long label, int... nodes) {
    for (int axis = X; axis <= Z; axis++) {
      if (cells.size() == 0) {
        low[axis] = coordinate(nodes[0], axis);
        high[axis] = low[axis];
      }
      for (int node : nodes) {
        low[axis] = Math.min(low[axis], coordinate(node, axis));
        high[axis] = Math.max(high[axis], coordinate(node, axis));
      }
    }
    cells.add(label);
    cells.add(nodes.length);
    for (int node : nodes) {
      cells.add(node);
    }
  }

  boolean hasCells() {
    return cells.size() > 0;
  }

  /** Fills the mesh. The axis along which the cells extend least is left out. */
  void project() {
    if (hasCells() && cells.get(1) == 2) {
      requireAlongX();
    } else {
      normal = extent(Y) < extent(normal) ? Y : normal;
      normal = extent(X) < extent(normal) ? X : normal;
      requireFlat();
    }
    for (int node = 0; node < nodeCount(); node++) {
      mesh.addNode(coordinate(node, fileAxis(X)), coordinate(node, fileAxis(Y)));
    }
    for (int at = 0; at < cells.size(); ) {
      long label = cells.get(at++);
      int[] nodes = new int[cells.getInt(at++)];
      for (int corner = 0; corner < nodes.length; corner++) {
        nodes[corner] = cells.getInt(at++);
      }
      mesh.addCell(label, nodes);
    }
  }

  /** The file's axis that {@link #project} has made the mesh's x (0) or y (1). */
  int fileAxis(int axis) {
    return axis < normal ? axis : axis + 1;
  }

  private void requireAlongX() {
    for (int axis = Y; axis <= Z; axis++) {
      if (!variesByRoundOff(axis)) {
        throw mesh.error(
            "there are no triangles, and line element "
                + farthestCell(axis)
                + " is not along x, as in a 1D mesh. Mesh with gmsh -2, and define a Physical"
                + " Surface: where there are physical groups, Gmsh saves nothing else");
      }
    }
  }

  private void requireFlat() {
    char name = AXES.charAt(normal);
    if (!variesByRoundOff(normal)) {
      throw mesh.error(
          ("the mesh is 3D: element %s leaves the plane %s = %s. Draw the domain in the xy, xz or"
                  + " yz plane, or if z is the bed of shallow water, set equation.bed = \"mesh\". %s")
              .formatted(farthestCell(normal), name, level(normal), EXPORT_ONE_FACE));
    }
    if (normal != Z) {
      char first = AXES.charAt(fileAxis(X));
      mesh.notice(
          "the mesh lies in the %sz plane: in the case and the results, x is the file's %s and y is"
                  .formatted(first, first)
              + " the file's z");
    }
    if (extent(normal) > Math.ulp(size())) {
      mesh.notice(
          String.format(
              Locale.ROOT,
              "%s varies by %.2g, which is taken for round-off",
              name,
              extent(normal)));
    }
  }

  /** Only the coordinate's own size counts, since map coordinates put x and y far from zero. */
  private boolean variesByRoundOff(int axis) {
    return extent(axis) <= ROUND_OFF * Math.max(size(), Math.abs(low[axis]));
  }

  /** The label of the cell that strays farthest from the first one along an axis. */
  private long farthestCell(int axis) {
    long label = 0;
    double farthest = 0;
    for (int at = 0; at < cells.size(); at += 2 + cells.getInt(at + 1)) {
      for (int corner = 0; corner < cells.getInt(at + 1); corner++) {
        double distance = Math.abs(coordinate(cells.getInt(at + 2 + corner), axis) - level(axis));
        if (distance > farthest) {
          farthest = distance;
          label = cells.get(at);
        }
      }
    }
    return label;
  }

  /** A coordinate of the first corner of the first cell. */
  private double level(int axis) {
    return coordinate(cells.getInt(2), axis);
  }

  private double size() {
    return Math.max(extent(X), Math.max(extent(Y), extent(Z)));
  }

  private double extent(int axis) {
    return high[axis] - low[axis];
  }

  private double coordinate(int node, int axis) {
    return coordinates.getDouble(3 * node + axis);
  }
}

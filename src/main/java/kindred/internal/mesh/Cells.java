package kindred.internal.mesh;

import java.util.Arrays;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.mesh.source.RawMesh;

/**
 * A source's cells in an order that depends on their geometry alone: along x in 1D and along a
 * Hilbert curve in 2D. Corners start at the lowest by x and then y, and run counter-clockwise.
 *
 * <p>A side is one cell's view of a face, numbered {@code corners * cell + f}. It runs from corner
 * {@code f + 1} to corner {@code f + 2}; in 1D it starts and ends at the other corner.
 */
final class Cells {
  /** A cell whose height is below this fraction of its coordinates is lost in their round-off. */
  private static final double THINNEST = 1e-14;

  /** Coordinates and heights stay within this factor of one, so that their powers are finite. */
  private static final double RANGE = 1e30;

  final RawMesh raw;
  final int corners;
  final int[] nodes;
  final int[] sourceCell;

  Cells(RawMesh raw) {
    if (raw.cellCount() == 0) {
      throw raw.error("the mesh has no elements");
    }
    this.raw = raw;
    corners = raw.dimension() + 1;
    int[] listed = new int[raw.cellCount() * corners];
    for (int cell = 0; cell < raw.cellCount(); cell++) {
      orient(cell, listed);
    }
    requireArea(listed);
    for (int cell = 0; cell < raw.cellCount(); cell++) {
      requireSound(listed, cell, cell);
    }
    sourceCell = withoutRepeats(listed, corners == 2 ? alongX(listed) : alongCurve(listed));
    nodes = new int[sourceCell.length * corners];
    for (int cell = 0; cell < sourceCell.length; cell++) {
      System.arraycopy(listed, sourceCell[cell] * corners, nodes, cell * corners, corners);
    }
    for (int at = 2; corners == 2 && at < nodes.length; at += 2) {
      if (raw.x(nodes[at]) < raw.x(nodes[at - 1])) {
        throw raw.error(
            "elements " + label(at - 1) + " and " + label(at) + " overlap; mesh them again");
      }
    }
  }

  int count() {
    return sourceCell.length;
  }

  int from(int side) {
    return nodes[side - side % corners + (side + 1) % corners];
  }

  int to(int side) {
    return corners == 2 ? from(side) : nodes[side - side % 3 + (side + 2) % 3];
  }

  /** The same for both sides of a face. */
  long key(int side) {
    return RawMesh.edgeKey(from(side), to(side));
  }

  /** The source's number for the cell that has this side. */
  long label(int side) {
    return raw.cellLabel(sourceCell[side / corners]);
  }

  /** A side's position, for messages. */
  String place(int side) {
    return corners == 2
        ? "the point " + raw.place(from(side))
        : "the edge from " + raw.place(from(side)) + " to " + raw.place(to(side));
  }

  /** A format with two coordinates flattens a mesh that was drawn in the xz or the yz plane. */
  private void requireArea(int[] listed) {
    Box box = Box.around(raw, listed);
    double width = box.x1() - box.x0();
    double height = box.y1() - box.y0();
    if (corners == 3
        && raw.cellCount() > 1
        && Math.min(width, height) < THINNEST * box.longerSide()) {
      throw raw.error(
          "the mesh is degenerate: all its nodes have the same "
              + (width < height ? "x" : "y")
              + ", to round-off. If it was drawn in the xz or yz plane, the export has dropped z, as"
              + " Gmsh does for SU2. Save it as a .msh file, which keeps z, or draw it in the xy"
              + " plane");
    }
  }

  /** Checks a cell again, after its nodes have moved. */
  void requireSound(int cell) {
    requireSound(nodes, cell, sourceCell[cell]);
  }

  private void requireSound(int[] table, int row, int source) {
    int a = table[row * corners];
    int b = table[row * corners + 1];
    int c = table[row * corners + corners - 1];
    double longest = Math.max(raw.distance(a, b), Math.max(raw.distance(b, c), raw.distance(c, a)));
    double height = corners == 2 ? raw.x(b) - raw.x(a) : 2 * raw.area(a, b, c) / longest;
    double reach = Math.abs(raw.x(a)) + Math.abs(raw.y(a)) + longest;
    if (reach < RANGE && height > THINNEST * reach && height > 1 / RANGE) {
      return;
    }
    String fault =
        reach < RANGE && !(height > THINNEST * reach)
            ? " is degenerate; mesh this region again"
            : " is too large or too small to compute with; scale the mesh";
    String places = raw.place(a) + ", " + raw.place(b) + (corners == 2 ? "" : ", " + raw.place(c));
    throw raw.error("element " + raw.cellLabel(source) + ", with corners " + places + "," + fault);
  }

  private void orient(int cell, int[] listed) {
    int first = 0;
    for (int corner = 1; corner < corners; corner++) {
      if (raw.compare(raw.cellNode(cell, corner), raw.cellNode(cell, first)) < 0) {
        first = corner;
      }
    }
    int at = cell * corners;
    for (int corner = 0; corner < corners; corner++) {
      listed[at + corner] = raw.cellNode(cell, (first + corner) % corners);
    }
    if (corners == 3 && raw.area(listed[at], listed[at + 1], listed[at + 2]) < 0) {
      int second = listed[at + 1];
      listed[at + 1] = listed[at + 2];
      listed[at + 2] = second;
    }
  }

  private int[] alongX(int[] listed) {
    double[] starts = new double[raw.cellCount()];
    for (int cell = 0; cell < starts.length; cell++) {
      starts[cell] = raw.x(listed[2 * cell]);
    }
    return Sorting.order(starts);
  }

  private int[] alongCurve(int[] listed) {
    Box box = Box.around(raw, listed);
    long[] keys = new long[raw.cellCount()];
    for (int cell = 0; cell < keys.length; cell++) {
      double x = 0;
      double y = 0;
      for (int corner = 0; corner < 3; corner++) {
        x += raw.x(listed[3 * cell + corner]) - box.x0();
        y += raw.y(listed[3 * cell + corner]) - box.y0();
      }
      keys[cell] = HilbertCurve.position(x / 3 / box.longerSide(), y / 3 / box.longerSide());
    }
    int[] order = Sorting.order(keys);
    int start = 0;
    for (int end = 1; end <= order.length; end++) {
      if (end == order.length || keys[order[end]] != keys[order[start]]) {
        if (end - start > 1) {
          breakTies(listed, order, start, end);
        }
        start = end;
      }
    }
    return order;
  }

  private void breakTies(int[] listed, int[] order, int start, int end) {
    int[] tied =
        Arrays.stream(order, start, end)
            .boxed()
            .sorted((a, b) -> compareCorners(listed, a, b))
            .mapToInt(Integer::intValue)
            .toArray();
    System.arraycopy(tied, 0, order, start, tied.length);
  }

  private int compareCorners(int[] listed, int a, int b) {
    int result = 0;
    for (int corner = 0; corner < 3 && result == 0; corner++) {
      result = raw.compare(listed[3 * a + corner], listed[3 * b + corner]);
    }
    return result;
  }

  /** Gmsh 2.2 lists a cell once for each physical group that holds it. */
  private int[] withoutRepeats(int[] listed, int[] order) {
    int kept = 1;
    for (int i = 1; i < order.length; i++) {
      int a = order[kept - 1] * corners;
      int b = order[i] * corners;
      if (!Arrays.equals(listed, a, a + corners, listed, b, b + corners)) {
        order[kept++] = order[i];
      }
    }
    return Arrays.copyOf(order, kept);
  }
}

package kindred.internal.mesh.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The z of a mesh file's nodes, linear within each cell. A grid of buckets finds a point's cell.
 */
public final class MeshHeights implements HeightMap {
  private final RawMesh mesh;
  private final int corners;
  private final double[] low = {Double.MAX_VALUE, Double.MAX_VALUE};
  private final double[] high = {-Double.MAX_VALUE, -Double.MAX_VALUE};
  private final int[] buckets;

  /** The cells whose boxes meet each bucket, bucket after bucket, and where each bucket's begin. */
  private final int[] cells;

  private final int[] starts;

  public MeshHeights(Path file) {
    mesh = MeshFiles.read(file, true);
    corners = mesh.dimension() + 1;
    for (int corner = 0; corner < mesh.cellCount() * corners; corner++) {
      for (int axis = 0; axis < 2; axis++) {
        low[axis] = Math.min(low[axis], coordinate(corner / corners, corner % corners, axis));
        high[axis] = Math.max(high[axis], coordinate(corner / corners, corner % corners, axis));
      }
    }
    int alongY = corners == 2 ? 1 : (int) Math.ceil(Math.sqrt(mesh.cellCount()));
    buckets = new int[] {Math.ceilDiv(mesh.cellCount(), alongY), alongY};
    starts = new int[buckets[0] * buckets[1] + 1];
    IntStream.range(0, mesh.cellCount())
        .flatMap(this::bucketsOf)
        .forEach(bucket -> starts[bucket]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    cells = new int[starts[starts.length - 1]];
    IntStream.range(0, mesh.cellCount())
        .forEach(cell -> bucketsOf(cell).forEach(bucket -> cells[--starts[bucket]] = cell));
  }

  /** Takes the cell in which the point lies deepest, so that rounding at an edge does no harm. */
  @Override
  public double at(double x, double y) {
    int bucket = index(y, 1) * buckets[0] + index(x, 0);
    double deepest = Double.NEGATIVE_INFINITY;
    double height = Double.NaN;
    for (int k = starts[bucket]; k < starts[bucket + 1]; k++) {
      int a = mesh.cellNode(cells[k], 0);
      int b = mesh.cellNode(cells[k], 1);
      int c = mesh.cellNode(cells[k], corners - 1);
      double px = x - mesh.x(a);
      double py = y - mesh.y(a);
      double toB =
          corners == 2
              ? px / (mesh.x(b) - mesh.x(a))
              : (px * (mesh.y(c) - mesh.y(a)) - py * (mesh.x(c) - mesh.x(a)))
                  / (2 * mesh.area(a, b, c));
      double toC =
          corners == 2
              ? 0
              : (py * (mesh.x(b) - mesh.x(a)) - px * (mesh.y(b) - mesh.y(a)))
                  / (2 * mesh.area(a, b, c));
      double depth = Math.min(1 - toB - toC, Math.min(toB, toC));
      if (depth > deepest) {
        deepest = depth;
        height =
            mesh.height(a)
                + toB * (mesh.height(b) - mesh.height(a))
                + toC * (mesh.height(c) - mesh.height(a));
      }
    }
    return height;
  }

  /** The mesh has its own fingerprint, and the order of the nodes must not matter. */
  @Override
  public long fingerprint() {
    return IntStream.range(0, mesh.nodeCount())
        .mapToLong(
            node ->
                Double.doubleToLongBits(mesh.height(node))
                    * (2L * Objects.hash(mesh.x(node), mesh.y(node)) + 1))
        .sum();
  }

  @Override
  public String coverage() {
    return "give every node of the mesh a finite z";
  }

  /** The box is a little wider than the cell, since rounding may put a point of it just outside. */
  private IntStream bucketsOf(int cell) {
    int[][] range = new int[2][2];
    for (int axis = 0; axis < 2; axis++) {
      int along = axis;
      DoubleSummaryStatistics box =
          IntStream.range(0, corners)
              .mapToDouble(k -> coordinate(cell, k, along))
              .summaryStatistics();
      double margin = 1e-3 * (box.getMax() - box.getMin());
      range[axis] =
          new int[] {index(box.getMin() - margin, axis), index(box.getMax() + margin, axis)};
    }
    return IntStream.rangeClosed(range[1][0], range[1][1])
        .flatMap(
            j -> IntStream.rangeClosed(j * buckets[0] + range[0][0], j * buckets[0] + range[0][1]));
  }

  private int index(double coordinate, int axis) {
    return Math.clamp(
        (long) ((coordinate - low[axis]) / (high[axis] - low[axis]) * buckets[axis]),
        0,
        buckets[axis] - 1);
  }

  private double coordinate(int cell, int corner, int axis) {
    return axis == 0 ? mesh.x(mesh.cellNode(cell, corner)) : mesh.y(mesh.cellNode(cell, corner));
  }
}

package kindred.internal.mesh;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Counts, size and quality of a whole mesh.
 *
 * @param vertices the corners in use, with each periodic copy counted, as a mesher counts them
 * @param sizes of the elements: areas, or lengths in 1D
 * @param boundaries the number of faces of each name; those with no name are under "default"
 * @param angles in degrees; none in 1D
 * @param quality of each triangle, twice its inradius over its circumradius; none in 1D
 */
public record MeshInfo(
    long vertices,
    DoubleSummaryStatistics sizes,
    SortedMap<String, Long> boundaries,
    DoubleSummaryStatistics x,
    DoubleSummaryStatistics y,
    DoubleSummaryStatistics edgeLengths,
    DoubleSummaryStatistics angles,
    DoubleSummaryStatistics quality) {

  private record Point(int vertex, double x, double y) {
    static Point of(MeshPart mesh, int corner) {
      int corners = mesh.dimension() + 1;
      return new Point(
          mesh.elementVertices()[corner],
          mesh.coordinate(corner / corners, corner % corners, 0),
          mesh.coordinate(corner / corners, corner % corners, 1));
    }

    double distanceTo(Point other) {
      return Math.hypot(other.x - x, other.y - y);
    }
  }

  public static MeshInfo of(MeshPart mesh) {
    MeshInfo info =
        new MeshInfo(
            countPoints(mesh),
            new DoubleSummaryStatistics(),
            countBoundaries(mesh),
            new DoubleSummaryStatistics(),
            new DoubleSummaryStatistics(),
            new DoubleSummaryStatistics(),
            new DoubleSummaryStatistics(),
            new DoubleSummaryStatistics());
    for (int corner = 0; corner < mesh.elementVertices().length; corner++) {
      Point point = Point.of(mesh, corner);
      info.x.accept(point.x);
      info.y.accept(point.y);
    }
    for (int e = 0; e < mesh.elementCount(); e++) {
      if (mesh.dimension() == 1) {
        double length = mesh.coordinate(e, 1, 0) - mesh.coordinate(e, 0, 0);
        info.sizes.accept(length);
        info.edgeLengths.accept(length);
      } else {
        info.addTriangle(
            Point.of(mesh, 3 * e), Point.of(mesh, 3 * e + 1), Point.of(mesh, 3 * e + 2));
      }
    }
    return info;
  }

  private void addTriangle(Point a, Point b, Point c) {
    double area = ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
    double[] edges = {b.distanceTo(c), c.distanceTo(a), a.distanceTo(b)};
    sizes.accept(area);
    for (int i = 0; i < 3; i++) {
      double next = edges[(i + 1) % 3];
      double last = edges[(i + 2) % 3];
      edgeLengths.accept(edges[i]);
      angles.accept(
          Math.toDegrees(Math.atan2(4 * area, next * next + last * last - edges[i] * edges[i])));
    }
    double perimeter = edges[0] + edges[1] + edges[2];
    quality.accept(16 * area * area / (perimeter * edges[0] * edges[1] * edges[2]));
  }

  private static long countPoints(MeshPart mesh) {
    int[] someCorner = new int[mesh.vertexIds().length];
    for (int corner = 0; corner < mesh.elementVertices().length; corner++) {
      someCorner[mesh.elementVertices()[corner]] = corner;
    }
    Set<Point> copies = new HashSet<>();
    for (int corner = 0; corner < mesh.elementVertices().length; corner++) {
      Point point = Point.of(mesh, corner);
      if (!point.equals(Point.of(mesh, someCorner[point.vertex]))) {
        copies.add(point);
      }
    }
    return (long) someCorner.length + copies.size();
  }

  private static SortedMap<String, Long> countBoundaries(MeshPart mesh) {
    SortedMap<String, Long> counts = new TreeMap<>();
    for (int patch : mesh.facePatch()) {
      if (patch != MeshPart.INTERIOR) {
        List<String> names = mesh.whole().patches().get(patch);
        for (String name : names.isEmpty() ? List.of("default") : names) {
          counts.merge(name, 1L, Long::sum);
        }
      }
    }
    return counts;
  }
}

package kindred.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kindred.internal.plot.Raster;
import kindred.internal.space.CurvedFace;

/** Paints a snapshot's cells in their order, each up to the curves of its faces. */
final class CellPainter {
  private final Raster raster;
  private final Map<Long, List<BoundaryTable.Face>> curves;
  private long cell;

  CellPainter(Raster raster, List<BoundaryTable.Face> curves) {
    this.raster = raster;
    this.curves = curves.stream().collect(Collectors.groupingBy(BoundaryTable.Face::cell));
  }

  void paintNext(double[] corners, Raster.Shape shape) {
    List<BoundaryTable.Face> faces = curves.getOrDefault(cell++, List.of());
    if (faces.isEmpty()) {
      raster.paint(corners, shape);
      return;
    }
    CurvedFace[] curved = new CurvedFace[3];
    faces.forEach(face -> curved[face.face()] = face.in(corners));
    // The triangle of twice the size, about the same centre, holds every sliver.
    double[] wide = new double[6];
    Arrays.setAll(
        wide, k -> 2 * corners[k] - (corners[k % 2] + corners[2 + k % 2] + corners[4 + k % 2]) / 3);
    raster.paint(
        wide,
        inWide -> {
          double[] point = Arrays.stream(inWide).map(part -> 2 * part - 1.0 / 3).toArray();
          return IntStream.range(0, 3)
                  .allMatch(f -> curved[f] == null ? point[f] >= 0 : curved[f].encloses(point))
              ? shape.valueAt(point)
              : Double.NaN;
        });
  }
}

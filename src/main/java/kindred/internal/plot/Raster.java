package kindred.internal.plot;

import java.util.Arrays;

/** A field's values at the centres of a picture's pixels; NaN where there is no mesh. */
public final class Raster {
  /** The value of a pixel of dry land, which no colour bar counts. */
  public static final double LAND = Double.NEGATIVE_INFINITY;

  static final int COLOUR_OF_LAND = 0xc9a877;

  private static final int MOST_COLUMNS = 1200;
  private static final int MOST_ROWS = 800;
  private static final int FEWEST = 160;

  /** Keeps a pixel that lies exactly on an edge from being lost to both triangles. */
  private static final double OVERLAP = 1e-9;

  /** A function on a triangle. Where it is NaN, it paints nothing. */
  @FunctionalInterface
  public interface Shape {
    double valueAt(double[] barycentric);
  }

  final Axis x;
  final Axis y;
  final int columns;
  final int rows;

  /** Row by row from the top. */
  final double[] values;

  /** Covers a rectangle, to scale unless that would leave a thin strip. */
  public Raster(double x0, double x1, double y0, double y1) {
    x = Axis.covering(x0, x1, false, 0);
    y = Axis.covering(y0, y1, false, 0);
    double aspect = (x.high() - x.low()) / (y.high() - y.low());
    columns = Math.clamp(Math.round(MOST_ROWS * aspect), FEWEST, MOST_COLUMNS);
    rows = Math.clamp(Math.round(MOST_COLUMNS / aspect), FEWEST, MOST_ROWS);
    values = new double[columns * rows];
    Arrays.fill(values, Double.NaN);
  }

  /** Evaluates a function at the pixels inside a triangle, given as x, y, x, y, x, y. */
  public void paint(double[] corners, Shape shape) {
    double ax = column(corners[0]);
    double ay = row(corners[1]);
    double bx = column(corners[2]) - ax;
    double by = row(corners[3]) - ay;
    double cx = column(corners[4]) - ax;
    double cy = row(corners[5]) - ay;
    double area = bx * cy - cx * by;
    int left = first(ax, bx, cx);
    int right = last(ax, bx, cx, columns);
    int bottom = last(ay, by, cy, rows);
    double[] barycentric = new double[3];
    for (int j = first(ay, by, cy); j <= bottom; j++) {
      for (int i = left; i <= right; i++) {
        barycentric[1] = ((i - ax) * cy - cx * (j - ay)) / area;
        barycentric[2] = (bx * (j - ay) - (i - ax) * by) / area;
        barycentric[0] = 1 - barycentric[1] - barycentric[2];
        if (barycentric[0] > -OVERLAP && barycentric[1] > -OVERLAP && barycentric[2] > -OVERLAP) {
          double value = shape.valueAt(barycentric);
          if (!Double.isNaN(value)) {
            values[j * columns + i] = value;
          }
        }
      }
    }
  }

  /** Whether no pixel has a value. */
  public boolean isEmpty() {
    return Arrays.stream(values).allMatch(Double::isNaN);
  }

  double at(int column, int row) {
    return values[row * columns + column];
  }

  private double column(double coordinate) {
    return x.fraction(coordinate) * columns - 0.5;
  }

  private double row(double coordinate) {
    return (1 - y.fraction(coordinate)) * rows - 0.5;
  }

  private static int first(double a, double toB, double toC) {
    return (int) Math.max(Math.ceil(a + Math.min(0, Math.min(toB, toC)) - OVERLAP), 0);
  }

  private static int last(double a, double toB, double toC, int count) {
    return (int) Math.min(Math.floor(a + Math.max(0, Math.max(toB, toC)) + OVERLAP), count - 1);
  }
}

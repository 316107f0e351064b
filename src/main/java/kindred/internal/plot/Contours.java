package kindred.internal.plot;

/** Lines of equal value, found in the two triangles between each four pixels of a raster. */
final class Contours {
  private static final double THICKNESS = 0.7;

  private final Canvas canvas;
  private final Box box;
  private final int count;

  private Contours(Canvas canvas, Box box, int count) {
    this.canvas = canvas;
    this.box = box;
    this.count = count;
  }

  /** Draws lines at the middles of {@code count} equal parts of the scale. */
  static void draw(Canvas canvas, Box box, Raster raster, Axis scale, int count) {
    Contours contours = new Contours(canvas, box, count);
    double[] above = levels(raster, 0, scale, count);
    for (int j = 1; j < raster.rows; j++) {
      double[] below = levels(raster, j, scale, count);
      for (int i = 1; i < raster.columns; i++) {
        contours.triangle(i - 1, j - 1, 1, above[i - 1], above[i], below[i - 1]);
        contours.triangle(i, j, -1, below[i], below[i - 1], above[i]);
      }
      above = below;
    }
  }

  /** A row's values, scaled so that the contours are at whole numbers. */
  private static double[] levels(Raster raster, int row, Axis scale, int count) {
    double[] levels = new double[raster.columns];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          raster.at(i, row) == Raster.LAND
              ? Double.NaN
              : scale.fraction(raster.at(i, row)) * count - 0.5;
    }
    return levels;
  }

  /** The triangle has its right angle at a pixel, and legs of signed length {@code leg}. */
  private void triangle(int column, int row, int leg, double corner, double beside, double over) {
    double least = Math.min(corner, Math.min(beside, over));
    double most = Math.min(Math.max(corner, Math.max(beside, over)), count - 1);
    double x = box.left() + column + 0.5;
    double y = box.top() + row + 0.5;
    for (double level = Math.max(Math.floor(least) + 1, 0); level <= most; level++) {
      double alongX = crossing(corner, beside, level);
      double alongY = crossing(corner, over, level);
      double across = crossing(beside, over, level);
      boolean cutsX = !Double.isNaN(alongX);
      boolean cutsY = !Double.isNaN(alongY);
      canvas.line(
          x + leg * (cutsX ? alongX : 1 - across),
          y + leg * (cutsX ? 0 : across),
          x + leg * (cutsY ? 0 : 1 - across),
          y + leg * (cutsY ? alongY : across),
          THICKNESS,
          Canvas.INK);
    }
  }

  /** How far along an edge the level is crossed; NaN if it is not. */
  private static double crossing(double from, double to, double level) {
    return (from < level) == (to < level) ? Double.NaN : (level - from) / (to - from);
  }
}

package kindred.internal.plot;

/** Draws one curve, point by point, in pixels. */
final class Pen {
  private static final double MARKER = 10;
  private static final double DASH = 7;

  /** Points this far outside the picture are pulled in, which bounds the number of dashes. */
  private static final double FAR = 1e5;

  private final Canvas canvas;
  private final LineChart.Style style;
  private final int colour;
  private double lastX = Double.NaN;
  private double lastY;
  private double travelled;

  Pen(Canvas canvas, LineChart.Style style, int colour) {
    this.canvas = canvas;
    this.style = style;
    this.colour = colour;
  }

  /** Continues the curve to a point; one that is not finite leaves a gap. */
  void to(double pixelX, double pixelY) {
    if (!Double.isFinite(pixelX + pixelY)) {
      lastX = Double.NaN;
      return;
    }
    double x = Math.clamp(pixelX, -FAR, FAR);
    double y = Math.clamp(pixelY, -FAR, FAR);
    if (!Double.isNaN(lastX)) {
      stroke(x - lastX, y - lastY);
    }
    lastX = x;
    lastY = y;
  }

  /** Marks the last point, if the style has markers. */
  void mark() {
    if (style == LineChart.Style.MARKED && !Double.isNaN(lastX)) {
      canvas.line(lastX, lastY, lastX, lastY, MARKER, colour);
    }
  }

  private void stroke(double dx, double dy) {
    if (style != LineChart.Style.DASHED) {
      double thickness = style == LineChart.Style.REFERENCE ? 1.1 : 2.2;
      canvas.line(lastX, lastY, lastX + dx, lastY + dy, thickness, colour);
      return;
    }
    double length = Math.hypot(dx, dy);
    double end = travelled + length;
    for (long dash = (long) (travelled / (2 * DASH)); 2 * DASH * dash < end; dash++) {
      double from = Math.max(2 * DASH * dash - travelled, 0) / length;
      double to = Math.min(2 * DASH * dash + DASH - travelled, length) / length;
      if (from < to) {
        canvas.line(
            lastX + from * dx, lastY + from * dy, lastX + to * dx, lastY + to * dy, 1.4, colour);
      }
    }
    travelled = end;
  }
}

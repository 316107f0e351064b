package kindred.internal.plot;

/** One line of a chart. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Curve(String label, double[] x, double[] y, LineChart.Style style, int colour) {
  void draw(Canvas canvas, Frame frame) {
    Pen pen = new Pen(canvas, style, colour);
    for (int i = 0; i < x.length; i++) {
      pen.to(frame.pixelX(x[i]), frame.pixelY(y[i]));
      pen.mark();
    }
  }

  /** Draws a short stretch, to stand for the curve in a legend. */
  void drawSample(Canvas canvas, int left, int middle, int length) {
    Pen pen = new Pen(canvas, style, colour);
    pen.to(left, middle);
    pen.to(left + length / 2.0, middle);
    pen.mark();
    pen.to(left + length, middle);
  }
}

package kindred.internal.plot;

import java.util.List;
import kindred.internal.plot.Axis.Tick;
import kindred.internal.plot.Canvas.Anchor;

/** The box in which data are drawn, with its axes and the words around it. */
record Frame(Box box, Axis x, Axis y) {
  static final int TOP_MARGIN = 56;
  static final int BOTTOM_MARGIN = 80;

  private static final int TICK = 6;
  private static final int GAP = 12;
  private static final int LABEL_ROOM = 44;
  private static final int GRID = 0xe6e6e6;

  /** The room that a vertical axis of the given height needs beside it. */
  static int sideMargin(Axis axis, int height) {
    return GAP + widest(verticalTicks(axis, height)) + LABEL_ROOM;
  }

  double pixelX(double value) {
    return box.left() + x.fraction(value) * box.width();
  }

  double pixelY(double value) {
    return box.bottom() - y.fraction(value) * box.height();
  }

  void drawGrid(Canvas canvas) {
    for (Tick tick : horizontalTicks()) {
      canvas.fill(new Box(column(tick), box.top(), 1, box.height()), GRID, weight(tick));
    }
    for (Tick tick : verticalTicks(y, box.height())) {
      canvas.fill(new Box(box.left(), row(tick), box.width(), 1), GRID, weight(tick));
    }
  }

  void drawAxes(Canvas canvas, String title, String xLabel, String yLabel) {
    int centre = box.left() + box.width() / 2;
    canvas.text(Glyphs.fit(title, 2 * centre), centre, box.top() - TOP_MARGIN / 2, Anchor.MIDDLE);
    for (Tick tick : horizontalTicks()) {
      canvas.fill(new Box(column(tick), box.bottom(), 1, length(tick)), Canvas.INK, 1);
      canvas.text(tick.label(), column(tick), box.bottom() + 2 * GAP, Anchor.MIDDLE);
    }
    canvas.text(xLabel, centre, box.bottom() + BOTTOM_MARGIN - 2 * GAP, Anchor.MIDDLE);
    drawVerticalAxis(canvas, yLabel, false);
  }

  /** Draws the border, and the vertical axis on one side of it. */
  void drawVerticalAxis(Canvas canvas, String label, boolean onRight) {
    canvas.outline(box, Canvas.INK);
    int edge = onRight ? box.right() : box.left();
    int outwards = onRight ? 1 : -1;
    for (Tick tick : verticalTicks(y, box.height())) {
      int start = onRight ? edge : edge - length(tick);
      canvas.fill(new Box(start, row(tick), length(tick), 1), Canvas.INK, 1);
      Anchor anchor = onRight ? Anchor.START : Anchor.END;
      canvas.text(tick.label(), edge + outwards * GAP, row(tick), anchor);
    }
    int distance = sideMargin(y, box.height()) - LABEL_ROOM / 2;
    canvas.uprightText(label, edge + outwards * distance, box.top() + box.height() / 2);
  }

  private List<Tick> horizontalTicks() {
    int most = Math.max(2, box.width() / 90);
    int fitting = box.width() / (widest(x.ticks(most)) + 2 * GAP);
    return x.ticks(Math.clamp(fitting, 2, most));
  }

  private static List<Tick> verticalTicks(Axis axis, int height) {
    return axis.ticks(Math.max(2, height / 56));
  }

  private static int widest(List<Tick> ticks) {
    int widest = 0;
    for (Tick tick : ticks) {
      widest = Math.max(widest, Glyphs.width(tick.label()));
    }
    return widest;
  }

  private int column(Tick tick) {
    return (int) Math.round(pixelX(tick.value()) - 0.5);
  }

  private int row(Tick tick) {
    return (int) Math.round(pixelY(tick.value()) - 0.5);
  }

  private static int length(Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 + 1 : TICK + 1;
  }

  private static double weight(Tick tick) {
    return tick.label().isEmpty() ? 0.4 : 1;
  }
}

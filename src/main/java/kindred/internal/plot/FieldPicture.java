package kindred.internal.plot;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A field over the plane, with axes, a colour bar and contours. */
public final class FieldPicture {
  private static final int BAR_GAP = 28;
  private static final int BAR_WIDTH = 26;
  private static final int OUTSIDE = 0xe4e4e4;

  private final Raster raster;
  private final String title;
  private final String name;
  private Colours colours = Colours.VIRIDIS;
  private int contours;
  private double decades;
  private double @Nullable [] range;

  public FieldPicture(Raster raster, String title, String name) {
    this.raster = raster;
    this.title = title;
    this.name = name;
  }

  public FieldPicture colours(Colours map) {
    colours = map;
    return this;
  }

  /** Adds contours at the middles of so many equal parts of the colour bar. */
  public FieldPicture contours(int count) {
    contours = count;
    return this;
  }

  /** Makes the colour bar logarithmic; unless its range is fixed, over so many decades at most. */
  public FieldPicture logarithmic(double mostDecades) {
    decades = mostDecades;
    return this;
  }

  public boolean isLogarithmic() {
    return decades > 0;
  }

  /** Fixes the ends of the colour bar, which otherwise covers the values in view. */
  public FieldPicture range(double low, double high) {
    range = new double[] {low, high};
    return this;
  }

  /** Writes the picture as a PNG file. */
  public void write(Path file) {
    Extremes extremes =
        new Extremes(isLogarithmic()).include(range == null ? raster.values : range);
    Axis scale = extremes.axis(0);
    if (isLogarithmic() && range == null) {
      double low = Math.max(scale.low(), scale.high() * Math.pow(10, -decades));
      scale = new Axis(low, scale.high(), true);
    }
    int left = Frame.sideMargin(raster.y, raster.rows);
    Box box = new Box(left, Frame.TOP_MARGIN, raster.columns, raster.rows);
    Box bar = new Box(box.right() + BAR_GAP, box.top(), BAR_WIDTH, box.height());
    int width = bar.right() + Frame.sideMargin(scale, bar.height());
    Canvas canvas = new Canvas(width, box.bottom() + Frame.BOTTOM_MARGIN);
    drawField(canvas, box, scale);
    if (contours > 0 && extremes.differ()) {
      Contours.draw(canvas, box, raster, scale, contours);
    }
    new Frame(box, raster.x, raster.y).drawAxes(canvas, title, "x", "y");
    drawBar(canvas, new Frame(bar, scale, scale));
    canvas.save(file);
  }

  private void drawField(Canvas canvas, Box box, Axis scale) {
    for (int j = 0; j < raster.rows; j++) {
      for (int i = 0; i < raster.columns; i++) {
        double value = raster.at(i, j);
        int colour =
            Double.isNaN(value)
                ? OUTSIDE
                : value == Raster.LAND
                    ? Raster.COLOUR_OF_LAND
                    : colours.at(scale.fraction(Math.max(value, scale.low())));
        canvas.blend(box.left() + i, box.top() + j, colour, 1);
      }
    }
  }

  private void drawBar(Canvas canvas, Frame bar) {
    Box box = bar.box();
    for (int j = 0; j < box.height(); j++) {
      int colour = colours.at(1 - (j + 0.5) / box.height());
      canvas.fill(new Box(box.left(), box.top() + j, box.width(), 1), colour, 1);
    }
    for (int level = 0; level < contours; level++) {
      int y = box.bottom() - (int) ((level + 0.5) / contours * box.height());
      canvas.fill(new Box(box.left(), y, box.width(), 1), Canvas.INK, 1);
    }
    bar.drawVerticalAxis(canvas, name, true);
  }
}

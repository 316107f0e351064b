package kindred.internal.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Curves over linear or logarithmic axes, with a legend. */
public final class LineChart {
  /** How a curve is drawn. */
  public enum Style {
    SOLID,
    /** With a dot at each point, for measurements. */
    MARKED,
    /** In the colour of the curve before it, for a model or a slope that goes with that curve. */
    DASHED,
    /** Thin and black, for an exact or ideal result. */
    REFERENCE,
    /** In the colour of dry land. */
    GROUND
  }

  private static final int WIDTH = 1100;
  private static final int HEIGHT = 720;
  private static final int RIGHT_MARGIN = 44;
  private static final double MARGIN = 0.05;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x777777
  };

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Curve> curves = new ArrayList<>();
  private int coloursUsed;
  private boolean logX;
  private boolean logY;

  private double @Nullable [] yRange;

  public LineChart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public LineChart logX() {
    logX = true;
    return this;
  }

  public LineChart logY() {
    logY = true;
    return this;
  }

  /** Fixes the ends of the vertical axis, which otherwise cover the curves. */
  public LineChart yRange(double low, double high) {
    yRange = new double[] {low, high};
    return this;
  }

  /**
   * Adds a curve. Points that the axes cannot show, such as NaN, leave gaps. A curve with an empty
   * label stays out of the legend.
   */
  public LineChart add(String label, double[] x, double[] y, Style style) {
    int colour =
        switch (style) {
          case SOLID, MARKED -> COLOURS[coloursUsed++ % COLOURS.length];
          case DASHED -> curves.isEmpty() ? Canvas.INK : curves.getLast().colour();
          case REFERENCE -> Canvas.INK;
          case GROUND -> Raster.COLOUR_OF_LAND;
        };
    curves.add(new Curve(label, x.clone(), y.clone(), style, colour));
    return this;
  }

  /** Lets the next curves repeat the colours of the first. */
  public void restartColours() {
    coloursUsed = 0;
  }

  /** Writes the chart as a PNG file. */
  public void write(Path file) {
    Axis x = axis(true, logX, null);
    Axis y = axis(false, logY, yRange);
    int height = HEIGHT - Frame.TOP_MARGIN - Frame.BOTTOM_MARGIN;
    int left = Frame.sideMargin(y, height);
    Frame frame =
        new Frame(new Box(left, Frame.TOP_MARGIN, WIDTH - RIGHT_MARGIN - left, height), x, y);
    Canvas canvas = new Canvas(WIDTH, HEIGHT);
    frame.drawGrid(canvas);
    canvas.clip(frame.box());
    for (Curve curve : curves) {
      curve.draw(canvas, frame);
    }
    Legend.draw(canvas, frame.box(), curves);
    canvas.unclip();
    frame.drawAxes(canvas, title, xLabel, yLabel);
    canvas.save(file);
  }

  private Axis axis(boolean horizontal, boolean logarithmic, double @Nullable [] fixed) {
    if (fixed != null) {
      return Axis.covering(fixed[0], fixed[1], logarithmic, 0);
    }
    Extremes extremes = new Extremes(logarithmic);
    for (Curve curve : curves) {
      extremes.include(horizontal ? curve.x() : curve.y());
    }
    return extremes.axis(MARGIN);
  }
}

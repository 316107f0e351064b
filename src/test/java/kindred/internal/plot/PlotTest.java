package kindred.internal.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import kindred.internal.plot.LineChart.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotTest {
  private static final int BLUE = 0x0072b2;

  @TempDir Path directory;

  private static List<String> labels(Axis axis, int most) {
    return axis.ticks(most).stream().map(Axis.Tick::label).filter(s -> !s.isEmpty()).toList();
  }

  private static int colour(BufferedImage image, double x, double y) {
    return image.getRGB((int) x, (int) y) & 0xffffff;
  }

  private static double blueColumn(BufferedImage image, int left, double y) {
    return IntStream.range(left, image.getWidth())
        .filter(x -> colour(image, x, y) == BLUE)
        .average()
        .orElseThrow();
  }

  private BufferedImage draw(LineChart chart) throws Exception {
    chart.write(directory.resolve("chart.png"));
    return ImageIO.read(directory.resolve("chart.png").toFile());
  }

  @Test
  void labelsAxesWithRoundNumbers() {
    assertEquals(List.of("−0.1", "0", "0.1", "0.2", "0.3"), labels(new Axis(-0.1, 0.3, false), 5));
    assertEquals(List.of("0", "5×10⁻⁹", "1×10⁻⁸"), labels(new Axis(0, 1.2e-8, false), 3));
    assertEquals(List.of("1", "2", "5", "10", "20"), labels(new Axis(0.9, 33, true), 10));
    assertEquals(List.of("10⁻⁸", "10⁻⁴", "10⁰"), labels(new Axis(1e-11, 2, true), 3));
  }

  @Test
  void aPowerLawIsStraightOnLogarithmicAxes() throws Exception {
    double[] x = {1, 2, 5, 100};
    double[] y = {1, 1 / 8.0, 1 / 125.0, 1e-6};
    LineChart chart = new LineChart("", "h", "error").logX().logY().add("", x, y, Style.SOLID);
    BufferedImage image = draw(chart.yRange(1e-6, 1));
    int left = Frame.sideMargin(new Axis(1e-6, 1, true), 584);
    // The line runs from the top of the frame to its bottom, over the data's range of x.
    double first = blueColumn(image, left, 56 + 0.05 * 584);
    double last = blueColumn(image, left, 56 + 0.95 * 584);
    assertTrue(last - first > 500);
    for (double part = 0.05; part < 1; part += 0.1) {
      double column = first + (part - 0.05) / 0.9 * (last - first);
      assertEquals(column, blueColumn(image, left, 56 + part * 584), 2);
    }
  }

  @Test
  void drawsAnyDataAtAll() throws Exception {
    double[] wild = {0, -1, Double.NaN, Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
    for (double[] data : new double[][] {{}, {0}, {3, 3}, {1, Math.nextUp(1.0)}, {1e-310}, wild}) {
      for (Style style : Style.values()) {
        LineChart chart = new LineChart("漢 😀", "", "").add("a".repeat(500), data, data, style);
        assertEquals(1100, draw(chart).getWidth());
        assertEquals(1100, draw(chart.logX()).getWidth());
      }
    }
  }

  @Test
  void coloursAndContoursFollowTheField() throws Exception {
    Raster raster = new Raster(0, 1, 0, 1);
    raster.paint(new double[] {0, 0, 1, 0, 0, 1}, b -> b[1]);
    Path file = directory.resolve("field.png");
    new FieldPicture(raster, "", "x").colours(Colours.GREY).range(0, 1).contours(2).write(file);
    BufferedImage image = ImageIO.read(file.toFile());
    int left = Frame.sideMargin(raster.y, 800);
    int row = Frame.TOP_MARGIN + 750;
    assertEquals(0.9 * 255, colour(image, left + 80, row) & 0xff, 1);
    assertEquals(0.4 * 255, colour(image, left + 480, row) & 0xff, 1);
    assertTrue((colour(image, left + 200, row) & 0xff) < 130, "a contour at x = 0.25");
    assertEquals(0xe4e4e4, colour(image, left + 700, row - 600), "no mesh above the diagonal");
  }
}

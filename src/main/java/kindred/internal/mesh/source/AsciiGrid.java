package kindred.internal.mesh.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import kindred.internal.failure.Failure;
import kindred.internal.text.Encodings;

/** An ESRI ASCII grid, read bilinearly between the centres of its cells. */
public final class AsciiGrid implements HeightMap {
  private static final List<String> KEYS =
      List.of(
          "ncols",
          "nrows",
          "xllcorner",
          "yllcorner",
          "xllcenter",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");

  /** How far, in cells, a point may lie beyond the grid through rounding in the header. */
  private static final double SLACK = 1e-3;

  private final Path file;
  private final Map<String, Double> header = new HashMap<>();
  private final int columns;
  private final int rows;
  private final double dx;
  private final double dy;

  /** The centre of the south-western cell. */
  private final double west;

  private final double south;

  /** Row by row from the north; NaN for no data. */
  private final double[] heights;

  public AsciiGrid(Path file) {
    this.file = file;
    List<String> lines = text().lines().toList();
    int first = readHeader(lines);
    columns = count("ncols");
    rows = count("nrows");
    dx = spacing("dx");
    dy = spacing("dy");
    west = header.containsKey("xllcenter") ? entry("xllcenter") : entry("xllcorner") + dx / 2;
    south = header.containsKey("yllcenter") ? entry("yllcenter") : entry("yllcorner") + dy / 2;
    double missing = header.getOrDefault("nodata_value", -9999.0);
    heights =
        IntStream.range(first, lines.size())
            .boxed()
            .flatMapToDouble(
                line -> words(lines.get(line)).stream().mapToDouble(word -> number(word, line)))
            .map(
                height ->
                    (float) height == (float) missing || Double.isInfinite(height)
                        ? Double.NaN
                        : height)
            .toArray();
    if (heights.length != (long) columns * rows) {
      throw error(
          "it has %s heights, but its header says %s rows of %s; export it again"
              .formatted(heights.length, rows, columns));
    }
  }

  /** Cells without data are left out of the mean, so the data reach as far as their own cells. */
  @Override
  public double at(double x, double y) {
    double column = (x - west) / dx;
    double row = (y - south) / dy;
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
      double i = Math.floor(column) + corner % 2;
      double j = Math.floor(row) + (corner < 2 ? 0 : 1);
      double height =
          i >= 0 && i < columns && j >= 0 && j < rows
              ? heights[(rows - 1 - (int) j) * columns + (int) i]
              : Double.NaN;
      if (!Double.isNaN(height)) {
        double weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
        sum += weight * height;
        weights += weight;
      }
    }
    return weights >= 0.25 - SLACK ? sum / weights : Double.NaN;
  }

  @Override
  public long fingerprint() {
    return (long) Arrays.hashCode(heights) << Integer.SIZE
        ^ Arrays.hashCode(new double[] {columns, dx, dy, west, south});
  }

  @Override
  public String coverage() {
    return "%s covers x from %s to %s and y from %s to %s, less its cells without data; make it cover the mesh"
        .formatted(
            file,
            west - dx / 2,
            west + (columns - 0.5) * dx,
            south - dy / 2,
            south + (rows - 0.5) * dy);
  }

  private String text() {
    try {
      return Encodings.decode(Files.readAllBytes(file)).replace("\uFEFF", "");
    } catch (IOException e) {
      throw error("it cannot be read (" + e + ")");
    }
  }

  /** Returns the first line of the heights. */
  private int readHeader(List<String> lines) {
    int line = 0;
    for (; line < lines.size(); line++) {
      List<String> words = words(lines.get(line));
      String key = words.isEmpty() ? "" : words.getFirst().toLowerCase(Locale.ROOT);
      if (KEYS.contains(key) && words.size() == 2) {
        header.put(key, number(words.getLast(), line));
      } else if (!key.isEmpty()) {
        break;
      }
    }
    return line;
  }

  private static List<String> words(String line) {
    return Collections.list(new StringTokenizer(line, " \t\u00A0\u001A")).stream()
        .map(Object::toString)
        .toList();
  }

  /** Some programs write the decimal comma of their locale. */
  private double number(String word, int line) {
    try {
      return word.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(word.replace(',', '.'));
    } catch (NumberFormatException _) {
      throw error(
          "line %s has '%.20s' where a number belongs; correct it".formatted(line + 1, word));
    }
  }

  private double entry(String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw error("its header gives no " + key + "; save it as an ESRI ASCII grid");
    }
    return value;
  }

  private int count(String key) {
    double count = entry(key);
    if (count < 1 || count != (int) count) {
      throw error(key + " must be a whole number of at least 1, not " + count);
    }
    return (int) count;
  }

  private double spacing(String key) {
    double spacing = entry(header.containsKey(key) ? key : "cellsize");
    if (spacing <= 0) {
      throw error("the size of a cell must be positive, not " + spacing);
    }
    return spacing;
  }

  private Failure error(String complaint) {
    return Failure.input(file + ": " + complaint + ".");
  }
}

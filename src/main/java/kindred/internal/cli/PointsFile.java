package kindred.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import kindred.internal.casefile.TextFile;
import kindred.internal.failure.Failure;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads points from a table with columns named x and y, or with nothing but coordinates. */
final class PointsFile {
  private static final int MOST_BYTES = 1 << 24;
  private static final int HEADER_WITHIN = 50;
  private static final int LONGEST_QUOTATION = 40;
  private static final List<Character> DELIMITERS = List.of(';', '\t', ',', ' ');
  private static final List<String> AXES = List.of("x", "y");

  /** What may surround a column's name: NumPy's comment sign, and a unit. */
  private static final Pattern ORNAMENT = Pattern.compile("^#|[(\\[].*|[\\s\\u00a0]");

  /** A numbered name, or a spreadsheet's error value. */
  private static final Pattern NO_COMMENT = Pattern.compile("#([0-9]+|N/A|[A-Z/0]+[!?])");

  private record Row(long line, List<String> cells) {}

  /** The columns of the coordinates, and the line and width of the header; line 0 if none. */
  private record Shape(char delimiter, List<Integer> columns, long line, int width) {}

  private final Path file;
  private final List<String> axes;
  private final String text;

  private PointsFile(Path file, int dimension) {
    this.file = file;
    axes = AXES.subList(0, dimension);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw Failure.input(file + ": a file of points holds at most 16 MB; split it");
      }
      text = TextFile.decode(bytes).replace("\uFEFF", "").replace("\u001a", "");
    } catch (IOException e) {
      throw Failure.input(file + (Files.exists(file) ? " cannot be read" : ": no such file"));
    }
  }

  static List<double[]> read(Path file, int dimension) {
    return new PointsFile(file, dimension).points();
  }

  private List<double[]> points() {
    Shape shape = header().orElseGet(this::bare);
    List<double[]> points = new ArrayList<>();
    try (CSVParser parser = parser(shape.delimiter)) {
      for (CSVRecord record : parser) {
        Row row = row(parser, record, shape.delimiter);
        if (row.line > shape.line && !row.cells.isEmpty() && !isComment(row)) {
          points.add(point(row, shape));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw Failure.input(file + " is not valid CSV: " + e.getMessage());
    }
    if (points.isEmpty()) {
      throw Failure.input(file + " holds no points; " + cure());
    }
    return points;
  }

  /** Tries each delimiter, since a title or a comment may hold any of them. */
  private Optional<Shape> header() {
    for (char delimiter : DELIMITERS) {
      try (CSVParser parser = parser(delimiter)) {
        for (CSVRecord record : parser) {
          Row row = row(parser, record, delimiter);
          List<String> names = row.cells.stream().map(PointsFile::columnName).toList();
          names = delimiter == ' ' ? names.stream().filter(n -> !n.isEmpty()).toList() : names;
          boolean prose = delimiter == ' ' && names.size() > AXES.size() && isComment(row);
          if (names.containsAll(axes) && !prose) {
            return Optional.of(named(delimiter, names, row.line));
          }
          if (row.line > HEADER_WITHIN) {
            break;
          }
        }
      } catch (IOException | UncheckedIOException _) {
        // Quotes make sense only with the right delimiter.
      }
    }
    return Optional.empty();
  }

  private Shape named(char delimiter, List<String> names, long line) {
    for (String axis : axes) {
      if (names.indexOf(axis) != names.lastIndexOf(axis)) {
        throw Failure.input(
            "%s:%s: two columns are named %s; keep one".formatted(file, line, axis));
      }
    }
    return new Shape(delimiter, axes.stream().map(names::indexOf).toList(), line, names.size());
  }

  private Shape bare() {
    String first =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    char delimiter = DELIMITERS.stream().filter(c -> first.indexOf(c) >= 0).findFirst().orElse(',');
    return new Shape(delimiter, axes.stream().map(axes::indexOf).toList(), 0, axes.size());
  }

  private CSVParser parser(char delimiter) throws IOException {
    CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter);
    return CSVParser.parse(text, format.setIgnoreSurroundingSpaces(delimiter != ' ').get());
  }

  /** Leaves out empty cells at the end, and those between spaces. */
  private static Row row(CSVParser parser, CSVRecord record, char delimiter) {
    List<String> cells = new ArrayList<>(Arrays.asList(record.values()));
    if (delimiter == ' ') {
      cells.removeIf(String::isBlank);
    }
    while (!cells.isEmpty() && cells.getLast().isBlank()) {
      cells.removeLast();
    }
    return new Row(parser.getCurrentLineNumber(), cells);
  }

  private double[] point(Row row, Shape shape) {
    if (row.cells.size() > shape.width) {
      throw Failure.input(
          "%s:%s: %s values where %s belong; %s"
              .formatted(file, row.line, row.cells.size(), shape.width, cure()));
    }
    double[] point = new double[axes.size()];
    for (int k = 0; k < point.length; k++) {
      String cell =
          shape.columns.get(k) < row.cells.size() ? row.cells.get(shape.columns.get(k)) : "";
      String quoted = cell.substring(0, Math.min(cell.length(), LONGEST_QUOTATION));
      String axis = axes.get(k);
      point[k] =
          Coordinates.number(shape.delimiter == ',' ? cell : cell.replace(',', '.'))
              .orElseThrow(
                  () ->
                      Failure.input(
                          "%s:%s: %s is '%s', which is not a number; %s"
                              .formatted(file, row.line, axis, quoted, cure())));
    }
    return point;
  }

  private static boolean isComment(Row row) {
    return row.cells.getFirst().startsWith("#")
        && !NO_COMMENT.matcher(row.cells.getFirst()).matches();
  }

  private static String columnName(String cell) {
    return ORNAMENT.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private String cure() {
    return "give one point a line, under a header that names " + String.join(" and ", axes);
  }
}

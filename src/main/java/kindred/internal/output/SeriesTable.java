package kindred.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kindred.internal.hdf5.Disk;

/**
 * An existing series file, as a run that continues from some step finds it. A column always means
 * one thing: when its meaning changes after step N, the old values stay under the name NAME@N. A
 * column holds NaN wherever it was not measured.
 */
public final class SeriesTable {
  static final List<String> LEADING = List.of("step", "time");
  static final String MISSING = "NaN";

  private static final Pattern RETIRED = Pattern.compile("(.*)@([0-9]{1,18})");
  private static final int ABSENT = -1;

  private interface RowVisitor {
    void visit(String[] cells) throws IOException;
  }

  private final Path path;
  private final long step;
  private final BitSet measured = new BitSet();
  private List<String> header = List.of();
  private long lastStep = -1;
  private boolean hasSurplus;

  /** Reads the file, and changes nothing. The rows up to the given step are those to keep. */
  public SeriesTable(Path path, long step) {
    this.path = path;
    this.step = step;
    try {
      scan(this::noteMeasured);
    } catch (IOException e) {
      throw Disk.failure("read", path, e);
    }
  }

  /** The step of the last row to keep, or -1. */
  public long lastStep() {
    return lastStep;
  }

  /** Whether {@link #cutBack} drops anything: later rows, or lines that are not rows at all. */
  public boolean hasSurplus() {
    return hasSurplus;
  }

  int width() {
    return header.size();
  }

  /**
   * Leaves only the rows to keep. A second call with the same step and names changes nothing.
   *
   * @param wanted the columns to be measured from now on, which come first
   * @param redefined those of them that meant something else up to the step
   */
  public void cutBack(List<String> wanted, Collection<String> redefined) {
    Map<String, Integer> sources = sources(wanted, redefined);
    List<String> names = List.copyOf(sources.keySet());
    List<Integer> order = List.copyOf(sources.values());
    boolean asBefore = names.equals(header);
    for (int column = 0; column < order.size(); column++) {
      asBefore &= order.get(column) == column || !measured.get(column);
    }
    if (lastStep < 0) {
      Disk.delete(path);
    } else if (hasSurplus || !asBefore) {
      DurableFile.write(
          path,
          out -> {
            out.write((Csv.header(names) + "\n").getBytes(UTF_8));
            scan(cells -> out.write(row(cells, order).getBytes(UTF_8)));
          });
    }
  }

  /** For each column of the new file, the column of the old one that fills it. */
  private Map<String, Integer> sources(List<String> wanted, Collection<String> redefined) {
    List<String> changed = redefined.stream().map(Csv::text).toList();
    Map<String, Integer> sources = new LinkedHashMap<>();
    LEADING.forEach(name -> sources.put(name, ABSENT));
    wanted.forEach(name -> sources.put(Csv.text(name), ABSENT));
    for (int column : measured.stream().toArray()) {
      String name = header.get(column);
      Matcher retired = RETIRED.matcher(name);
      if (retired.matches() && Long.parseLong(retired.group(2)) >= step) {
        name = retired.group(1);
      }
      sources.put(changed.contains(name) ? name + "@" + step : name, column);
    }
    return sources;
  }

  private static String row(String[] cells, List<Integer> order) {
    StringJoiner row = new StringJoiner(",", "", "\n");
    for (int column : order) {
      row.add(column == ABSENT ? MISSING : cells[column]);
    }
    return row.toString();
  }

  private void noteMeasured(String[] cells) {
    for (int column = 0; column < cells.length; column++) {
      if (!cells[column].equals(MISSING)) {
        measured.set(column);
      }
    }
  }

  private void scan(RowVisitor visitor) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      header = readLine(in, line) ? Csv.names(text(line)) : List.of();
      if (header.size() < LEADING.size() || !header.subList(0, LEADING.size()).equals(LEADING)) {
        hasSurplus = Files.size(path) > 0;
        return;
      }
      while (readLine(in, line)) {
        String[] cells = text(line).split(",", -1);
        long at = cells.length == header.size() ? stepOf(cells[0]) : -1;
        if (at >= 0 && at <= step) {
          lastStep = at;
          visitor.visit(cells);
        } else {
          hasSurplus |= !text(line).isEmpty();
        }
      }
      hasSurplus |= line.size() > 0;
    }
  }

  /** Returns false at the end of the file, even in the middle of a line. */
  private static boolean readLine(InputStream in, ByteArrayOutputStream line) throws IOException {
    line.reset();
    int next = in.read();
    for (; next >= 0 && next != '\n'; next = in.read()) {
      line.write(next);
    }
    return next >= 0;
  }

  private static String text(ByteArrayOutputStream line) {
    return line.toString(UTF_8).replace("\uFEFF", "").strip();
  }

  private static long stepOf(String cell) {
    try {
      return Long.parseLong(cell);
    } catch (NumberFormatException _) {
      return -1;
    }
  }
}

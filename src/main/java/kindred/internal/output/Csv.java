package kindred.internal.output;

import java.util.List;
import java.util.StringJoiner;

/** Text in CSV files. */
public final class Csv {
  private Csv() {}

  /** A line of names, without its line end, that no reader will split or take for formulas. */
  public static String header(List<String> names) {
    StringJoiner line = new StringJoiner(",");
    for (String name : names) {
      boolean formula = !name.isEmpty() && "=+-@\t".indexOf(name.charAt(0)) >= 0;
      String text = (formula ? "'" + name : name).replace('\n', ' ').replace('\r', ' ');
      boolean quoted = text.contains(",") || text.contains("\"") || text.contains(";");
      line.add(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    return line.toString();
  }
}

package kindred.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Text in CSV files. */
public final class Csv {
  private Csv() {}

  /** A line of names, without its line end, that no reader will split or take for formulas. */
  public static String header(List<String> names) {
    StringJoiner line = new StringJoiner(",");
    for (String name : names) {
      String text = text(name);
      boolean quoted = text.contains(",") || text.contains("\"") || text.contains(";");
      line.add(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    return line.toString();
  }

  /** A name as a reader finds it in a header. */
  static String text(String name) {
    boolean formula = !name.isEmpty() && "=+-@\t".indexOf(name.charAt(0)) >= 0;
    return (formula ? "'" + name : name).replace('\n', ' ').replace('\r', ' ');
  }

  /** The texts of a header. */
  static List<String> names(String header) {
    List<String> names = new ArrayList<>();
    StringBuilder name = new StringBuilder();
    boolean quoted = false;
    for (int at = 0; at < header.length(); at++) {
      char next = header.charAt(at);
      if (quoted && header.startsWith("\"\"", at)) {
        name.append(header.charAt(++at));
      } else if (next == '"') {
        quoted = !quoted;
      } else if (next == ',' && !quoted) {
        names.add(name.toString());
        name.setLength(0);
      } else {
        name.append(next);
      }
    }
    names.add(name.toString());
    return names;
  }
}

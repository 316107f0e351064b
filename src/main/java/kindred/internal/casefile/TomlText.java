package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.tomlj.Toml;

/** Writes settings as TOML that reads back to the same bits. */
final class TomlText {
  private static final int BRIEF = 60;

  private TomlText() {}

  static String of(Table root) {
    StringBuilder text = new StringBuilder();
    append(text, "", root);
    return text.toString();
  }

  /** A value as a message shows it. */
  static String brief(Object raw) {
    return shortened(value(raw), BRIEF);
  }

  /** A name as a message shows it. */
  static String quoted(String name) {
    return "'" + shortened(name, BRIEF) + "'";
  }

  /** The dotted keys whose values differ, or that only one of the tables has. */
  static List<String> differences(Table a, Table b) {
    Set<String> keys = new LinkedHashSet<>(a.keys());
    keys.addAll(b.keys());
    List<String> differing = new ArrayList<>();
    for (String key : keys) {
      Value left = a.find(key);
      Value right = b.find(key);
      if (left == null || right == null) {
        differing.add(a.dotted(key));
      } else if (left.raw() instanceof Table inA && right.raw() instanceof Table inB) {
        differing.addAll(differences(inA, inB));
      } else if (!value(left.raw()).equals(value(right.raw()))) {
        differing.add(a.dotted(key));
      }
    }
    return differing;
  }

  static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length) + "...";
  }

  static String key(String key) {
    return key.matches("[A-Za-z0-9_-]+") ? key : value(key);
  }

  private static void append(StringBuilder text, String path, Table table) {
    String header = "\n[" + path + "]\n";
    for (String key : table.keys()) {
      Object raw = table.get(key).raw();
      if (!(raw instanceof Table)) {
        text.append(header).append(key(key)).append(" = ").append(value(raw)).append('\n');
        header = "";
      }
    }
    for (String key : table.keys()) {
      if (table.get(key).raw() instanceof Table nested) {
        append(text, path.isEmpty() ? key(key) : path + "." + key(key), nested);
      }
    }
  }

  /** Letters of any script stay as they are, so that people can read them. */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      String one = Character.toString(text.codePointAt(at));
      escaped.append(Character.isLetter(text.codePointAt(at)) ? one : Toml.tomlEscape(one));
    }
    return escaped.toString();
  }

  private static String value(Object raw) {
    if (raw instanceof String text) {
      return "\"" + escaped(text) + "\"";
    }
    if (raw instanceof List<?> list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      for (Object item : list) {
        items.add(value(item));
      }
      return items.toString();
    }
    if (raw instanceof Table table) {
      StringJoiner entries = new StringJoiner(", ", "{ ", " }");
      for (String key : table.keys()) {
        entries.add(key(key) + " = " + value(table.get(key).raw()));
      }
      return entries.toString();
    }
    return raw.toString();
  }
}

package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML text and {@code --set} arguments into tables that remember where each value stood. */
final class TomlReader {
  private static final int MAX_NESTING = 16;

  private final Origin source;

  private TomlReader(Origin source) {
    this.source = source;
  }

  static Table read(String text, Origin file) {
    TomlParseResult parsed = parse(text);
    if (parsed.hasErrors()) {
      // Text copied from a web page has no-break spaces, which nobody can see.
      parsed = parse(text.replace('\u00a0', ' '));
    }
    if (parsed.hasErrors()) {
      throw SyntaxError.of(parsed.errors().getFirst(), text, file);
    }
    return new TomlReader(file).table("", parsed, file);
  }

  /** Applies {@code KEY=VALUE}. A value that is not TOML is a string. */
  static void override(Table root, String assignment) {
    Origin origin =
        new Origin(
            "--set " + TomlText.shortened(assignment, 60), Path.of("").toAbsolutePath(), true);
    int equals = assignment.indexOf('=');
    if (equals < 0 || assignment.length() > TextFile.MAX_BYTES) {
      throw Failure.input(origin.place() + ": write KEY=VALUE, as in scheme.degree=3.");
    }
    List<String> path = keyPath(assignment.substring(0, equals).strip(), origin);
    Table table = root;
    for (String key : path.subList(0, path.size() - 1)) {
      table = table.open(Names.match(key, table.keys()).orElse(key), origin);
    }
    String key = Names.match(path.getLast(), table.keys()).orElse(path.getLast());
    String text = assignment.substring(equals + 1).strip();
    TomlParseResult parsed = parse("value = " + text);
    Object value = parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("value");
    Object raw =
        value == null
            ? unquoted(text)
            : new TomlReader(origin).plain(table.dotted(key), value, origin);
    table.put(key, raw, origin);
  }

  /** Shells eat quotes, so [x,min(u,1)] is a list of two strings. */
  private static Object unquoted(String text) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return text;
    }
    List<String> items = new ArrayList<>();
    int start = 1;
    int depth = 0;
    for (int at = 1; at < text.length(); at++) {
      char c = text.charAt(at);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if ((c == ',' && depth == 0) || at == text.length() - 1) {
        items.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    return items;
  }

  private static List<String> keyPath(String dotted, Origin origin) {
    List<String> path;
    try {
      path = Toml.parseDottedKey(dotted);
    } catch (IllegalArgumentException unquoted) {
      // The shell has often eaten the quotes around a name with spaces.
      path = List.of(dotted.split("\\.", -1));
    }
    if (path.isEmpty() || path.contains("") || path.size() > MAX_NESTING) {
      throw Failure.input(origin.place() + ": write SECTION.KEY=VALUE, as in scheme.degree=3.");
    }
    return path;
  }

  private static TomlParseResult parse(String text) {
    return Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
  }

  private Table table(String name, TomlTable toml, Origin origin) {
    Table table = new Table(name, origin);
    for (String key : toml.keySet()) {
      TomlPosition position = toml.inputPositionOf(List.of(key));
      Origin at =
          source.override() || position == null
              ? origin
              : new Origin(source.place() + ":" + position.line(), source.directory(), false);
      Object value = Objects.requireNonNull(toml.get(List.of(key)));
      table.put(key, plain(table.dotted(key), value, at), at);
    }
    return table;
  }

  private Object plain(String name, Object value, Origin origin) {
    if (value instanceof TomlTable table) {
      return table(name, table, origin);
    }
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(plain(name, array.get(i), origin));
      }
      return items;
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}

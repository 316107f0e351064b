package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  private static final String QUOTED = "\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'";

  /** Comments and long strings are matched too, because they may hold an unpaired quote. */
  private static final Pattern QUOTED_OR_NO_BREAK_SPACE =
      Pattern.compile("#[^\n]*+|(?s:(\"{3}|'{3}).*?\\1)|" + QUOTED + "|\u00a0");

  /** One name of a dotted key: in quotes, as group 1, or else bare. */
  private static final Pattern KEY_NAME = Pattern.compile("(\\s*+(?:" + QUOTED + ")\\s*+)|[^.]++");

  private final Origin source;

  private TomlReader(Origin source) {
    this.source = source;
  }

  static Table read(String text, Origin file) {
    TomlParseResult parsed = parse(withPlainSpaces(text));
    if (parsed.hasErrors()) {
      throw SyntaxError.of(parsed.errors().getFirst(), text, file);
    }
    return new TomlReader(file).table("", parsed, file);
  }

  /** Text copied from a web page has no-break spaces, which TOML allows only in quotes. */
  private static String withPlainSpaces(String text) {
    return QUOTED_OR_NO_BREAK_SPACE
        .matcher(text)
        .replaceAll(match -> match.group().equals("\u00a0") ? " " : "$0");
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

  /** Shells eat the quotes around a name with spaces, so every bare name gets them back. */
  private static List<String> keyPath(String dotted, Origin origin) {
    String quoted =
        KEY_NAME
            .matcher(dotted)
            .replaceAll(
                name ->
                    name.group(1) != null
                        ? "$0"
                        : Matcher.quoteReplacement(TomlText.key(name.group().strip())));
    Failure malformed =
        Failure.input(origin.place() + ": write SECTION.KEY=VALUE, as in scheme.degree=3.");
    try {
      List<String> path = Toml.parseDottedKey(quoted);
      if (path.contains("") || path.size() > MAX_NESTING) {
        throw malformed;
      }
      return path;
    } catch (IllegalArgumentException _) {
      throw malformed;
    }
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

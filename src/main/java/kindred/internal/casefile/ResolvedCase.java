package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of {@link Case#resolved}, read back so that two cases can be compared key by key. */
public final class ResolvedCase {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern NUMBER = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A key whose values differ. Each is as a message shows it, or null where the key is absent. */
  public record Change(String key, @Nullable String before, @Nullable String after) {
    @Override
    public String toString() {
      return "%s was %s and is now %s"
          .formatted(
              key,
              Objects.requireNonNullElse(before, "not given"),
              Objects.requireNonNullElse(after, "not given"));
    }

    /** Whether one case spells out a default, of which an older release may not have known. */
    public boolean onlySpellsDefault() {
      for (Key known : Key.values()) {
        Object fallback = known.fallback();
        if (fallback != null && key.equals(known.section() + "." + known.word())) {
          return (before == null || after == null)
              && TomlText.brief(fallback).equals(before == null ? after : before);
        }
      }
      return false;
    }
  }

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** The place is what a message calls the text, should it not be TOML. */
  public ResolvedCase(String toml, String place) {
    collect(TomlReader.read(toml, new Origin(place, Path.of(""), false)));
  }

  /** The changes to the chosen keys, and to the definitions and sections that their values name. */
  public List<Change> changesTo(ResolvedCase later, Predicate<String> chosen) {
    Set<String> keys = new LinkedHashSet<>(reach(chosen));
    keys.addAll(later.reach(chosen));
    List<Change> changes = new ArrayList<>();
    for (String key : keys) {
      Object before = values.get(key);
      Object after = later.values.get(key);
      if (before == null || after == null || !meaning(before).equals(meaning(after))) {
        changes.add(
            new Change(
                key,
                before == null ? null : TomlText.brief(before),
                after == null ? null : TomlText.brief(after)));
      }
    }
    return changes;
  }

  private void collect(Table table) {
    for (String key : table.keys()) {
      Object raw = table.get(key).raw();
      if (raw instanceof Table nested) {
        collect(nested);
      } else {
        values.put(table.dotted(key), raw);
      }
    }
  }

  /** A formula may name a definition, and a boundary may take its state from "exact". */
  private List<String> reach(Predicate<String> chosen) {
    Deque<String> open = new ArrayDeque<>(values.keySet().stream().filter(chosen).toList());
    Set<String> reached = new HashSet<>(open);
    while (!open.isEmpty()) {
      Matcher names = NAME.matcher(String.valueOf(values.get(open.pop())));
      while (names.find()) {
        String section = names.group().toLowerCase(Locale.ROOT) + ".";
        for (String key : values.keySet()) {
          boolean named =
              key.equalsIgnoreCase("define." + names.group())
                  || (section.equals("exact.") && key.startsWith(section));
          if (named && reached.add(key)) {
            open.add(key);
          }
        }
      }
    }
    return values.keySet().stream().filter(reached::contains).toList();
  }

  /** The same for 1, 1.0, "1" and [1], and for formulas that differ in their spaces alone. */
  private static Object meaning(Object raw) {
    if (raw instanceof List<?> items) {
      return items.size() == 1
          ? meaning(items.getFirst())
          : items.stream().map(ResolvedCase::meaning).toList();
    }
    String text = raw.toString().replaceAll("\\s", "");
    return NUMBER.matcher(text).matches() ? Double.valueOf(text) : text;
  }
}

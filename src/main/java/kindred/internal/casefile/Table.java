package kindred.internal.casefile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import org.jspecify.annotations.Nullable;

/** Named settings, in the order given. */
final class Table {
  private final String name;
  private final Origin origin;
  private final Map<String, Value> entries = new LinkedHashMap<>();

  /** The name is dotted, and empty for the whole file. */
  Table(String name, Origin origin) {
    this.name = name;
    this.origin = origin;
  }

  List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  @Nullable Value find(String key) {
    return entries.get(key);
  }

  Value get(String key) {
    Value value = entries.get(key);
    if (value == null) {
      throw Failure.input(
          origin.place() + ": " + dotted(key) + " is missing; add it to " + this + ".");
    }
    return value;
  }

  /** A nested table; an empty one if there is none. */
  Table table(String key) {
    Value value = entries.get(key);
    return value == null ? new Table(dotted(key), origin) : value.table();
  }

  void put(String key, Object raw, Origin from) {
    entries.put(key, new Value(dotted(key), raw, from));
  }

  /** The nested table, which is added if there is none. */
  Table open(String key, Origin from) {
    if (!entries.containsKey(key)) {
      put(key, new Table(dotted(key), from), from);
    }
    return table(key);
  }

  void remove(String key) {
    entries.remove(key);
  }

  String dotted(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  /** A copy whose keys are spelt as the valid ones are. Any other key is an error. */
  Table restrictedTo(Collection<String> valid, String kind) {
    Table copy = new Table(name, origin);
    for (String key : keys()) {
      Value value = get(key);
      String match = Names.match(key, valid).orElse(null);
      if (match == null) {
        String unknown = ": unknown " + kind + " " + TomlText.quoted(key) + " in " + this;
        throw Failure.input(value.origin().place() + unknown + Names.choices(key, valid));
      }
      Value earlier = copy.find(match);
      if (earlier != null) {
        throw value.error("is given twice, first at " + earlier.origin().place() + ".");
      }
      copy.entries.put(match, value);
    }
    return copy;
  }

  /**
   * Drops a key that has no meaning under the choice made by {@code chooser}. That is an error,
   * unless the choice overrides the file that gave the key.
   */
  void exclude(String key, Value chooser) {
    Value value = entries.remove(key);
    if (value != null && (value.origin().override() || !chooser.origin().override())) {
      String choice = chooser.name() + " = " + TomlText.brief(chooser.raw());
      throw value.error("does not go with " + choice + "; remove one of them.");
    }
  }

  /** Where the table starts, and any overrides of its keys. */
  String places() {
    Set<String> places = new LinkedHashSet<>(List.of(origin.place()));
    for (Value value : entries.values()) {
      if (value.origin().override()) {
        places.add(value.origin().place());
      }
    }
    return String.join(" with ", places);
  }

  String where() {
    return places() + ": " + this;
  }

  Failure error(String complaint) {
    return Failure.input(where() + " " + complaint);
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "the case" : "[" + name + "]";
  }
}

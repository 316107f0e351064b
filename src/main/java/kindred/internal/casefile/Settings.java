package kindred.internal.casefile;

import java.util.List;
import kindred.internal.failure.Names;
import kindred.internal.formula.Definitions;
import org.jspecify.annotations.Nullable;

/** The sections of a case, with every fixed name checked and spelt in lower case. */
final class Settings {
  static final List<String> SECTIONS =
      List.of(
          "define",
          "equation",
          "mesh",
          "initial",
          "exact",
          "source",
          "boundary",
          "kinetic",
          "scheme",
          "time",
          "output",
          "probes",
          "forces",
          "fluxes");

  private static final String FORMAT = "format";
  private static final int VERSION = 1;

  private final Table root;
  private final Origin file;
  private Definitions constants = Definitions.none();

  Settings(Table given, Origin file) {
    this.file = file;
    this.root = new Table("", file);
    takeVersion(given);
    refuseKeysOutsideSections(given);
    Table sections = given.restrictedTo(SECTIONS, "section");
    for (String name : SECTIONS) {
      List<String> words = Key.wordsOf(name);
      Table table = sections.table(name);
      root.put(name, words.isEmpty() ? table : table.restrictedTo(words, "key"), file);
    }
  }

  /** Comes first, since a newer format may have keys that this release does not know. */
  private static void takeVersion(Table given) {
    String key = Names.match(FORMAT, given.keys()).orElse(null);
    if (key != null) {
      Value version = given.get(key);
      if (version.whole(1, Long.MAX_VALUE) > VERSION) {
        throw version.error(
            "is newer than " + VERSION + ", the last that this Kindred reads; upgrade it.");
      }
      given.remove(key);
    }
  }

  private static void refuseKeysOutsideSections(Table given) {
    for (String section : SECTIONS) {
      for (String word : Key.wordsOf(section)) {
        Value stray = given.find(word);
        if (stray != null) {
          throw stray.error("belongs in [" + section + "]: " + section + "." + word + ".");
        }
      }
    }
  }

  /** From now on, numbers may use these names. */
  void define(Definitions definitions) {
    constants = definitions;
  }

  Definitions constants() {
    return constants;
  }

  Table section(String name) {
    return root.table(name);
  }

  /** What the user gave, if anything. */
  @Nullable Value find(Key key) {
    Value value = section(key.section()).find(key.word());
    return value == null ? null : value.knowing(constants);
  }

  /** What the user gave, or else the default, which then becomes part of the resolved case. */
  Value get(Key key) {
    Object fallback = key.fallback();
    if (fallback != null && find(key) == null) {
      section(key.section()).put(key.word(), fallback, file);
    }
    return section(key.section()).get(key.word()).knowing(constants);
  }

  /** Replaces a value by one that means the same wherever the resolved case is saved. */
  void resolve(Key key, Object raw) {
    section(key.section()).put(key.word(), raw, get(key).origin());
  }

  /** See {@link Table#exclude}. */
  void exclude(Key key, Value chooser) {
    section(key.section()).exclude(key.word(), chooser);
  }

  String toToml() {
    return FORMAT + " = " + VERSION + "\n" + TomlText.of(root);
  }
}

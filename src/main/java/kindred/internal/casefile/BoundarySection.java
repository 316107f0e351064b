package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;

/** Decides which table of {@code [boundary]} governs each patch of the mesh. */
final class BoundarySection {
  private static final String DEFAULT = "default";

  private final List<List<String>> patches;
  private final BoundaryNames names;
  private final Table table;

  BoundarySection(Settings settings, List<List<String>> patches, Collection<String> periodic) {
    this.patches = patches;
    this.names = new BoundaryNames(patches);
    Table given = settings.section("boundary");
    List<String> valid = new ArrayList<>(names.all());
    if (!valid.contains(DEFAULT)) {
      valid.add(DEFAULT);
    }
    for (String key : given.keys()) {
      if (!(given.get(key).raw() instanceof Table)) {
        throw given
            .get(key)
            .mustBe("a table with a type, as in [boundary.default] type = \"wall\"");
      }
      if (Names.match(key, valid).isEmpty() && Names.match(key, periodic).isPresent()) {
        dropPeriodic(given, key, settings);
      }
    }
    this.table = given.restrictedTo(valid, "boundary");
  }

  /** Making a case periodic with {@code --set} is not meant to need an edit of its file. */
  private static void dropPeriodic(Table given, String key, Settings settings) {
    Value chooser = settings.find(Key.MESH_PERIODIC);
    if (chooser == null) {
      throw given.get(key).error("is periodic in the mesh, and takes no condition; remove it.");
    }
    given.exclude(key, chooser);
  }

  /** The tables that were given, whether or not a patch needs them. */
  List<Table> all() {
    List<Table> all = new ArrayList<>();
    for (String key : table.keys()) {
      all.add(table.table(key));
    }
    return all;
  }

  /** The table for a patch: that of its innermost name, or else the default. */
  Table governing(int patch) {
    List<String> candidates = names.innermost(patch, table.keys());
    if (candidates.isEmpty()) {
      if (table.find(DEFAULT) == null) {
        throw uncovered(patches.get(patch));
      }
      return table.table(DEFAULT);
    }
    Table first = table.table(candidates.getFirst());
    for (String other : candidates) {
      if (!TomlText.differences(first, table.table(other)).isEmpty()) {
        throw table
            .table(other)
            .error(
                "and "
                    + first
                    + " give different conditions to edges that both groups hold. Give them the"
                    + " same condition, or leave one group to [boundary.default].");
      }
    }
    return first;
  }

  private Failure uncovered(List<String> patch) {
    String known =
        names.all().isEmpty()
            ? " The mesh names no boundary."
            : " The mesh's boundaries: " + String.join(", ", names.all()) + ".";
    if (patch.isEmpty()) {
      return table.error(
          "has no condition for the edges without a name; add [boundary.default]." + known);
    }
    String name = patch.getFirst();
    return table.error(
        "has no condition for "
            + TomlText.quoted(name)
            + "; add [boundary."
            + TomlText.key(name)
            + "] or [boundary.default], with a type."
            + known);
  }
}

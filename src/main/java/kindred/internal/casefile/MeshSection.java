package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.mesh.source.Diagonals;
import kindred.internal.mesh.source.MeshLimits;

/** Reads {@code [mesh]}. */
final class MeshSection {
  private static final String BUILT_IN = "builtin:";
  private static final int MAX_REFINEMENTS = 20;
  private static final List<Key> SOURCES =
      List.of(Key.MESH_FILE, Key.MESH_INTERVAL, Key.MESH_RECTANGLE);

  private final Settings settings;

  private MeshSection(Settings settings) {
    this.settings = settings;
  }

  static MeshSpec read(Settings settings) {
    MeshSection section = new MeshSection(settings);
    MeshSpec.Source source =
        switch (section.chosenSource()) {
          case MESH_INTERVAL -> section.interval();
          case MESH_RECTANGLE -> section.rectangle();
          default -> section.file();
        };
    int refine = (int) settings.get(Key.MESH_REFINE).whole(0, MAX_REFINEMENTS);
    Value curved = settings.find(Key.MESH_CURVED);
    return new MeshSpec(source, refine, section.periodic(source), curved == null || curved.truth());
  }

  /** A source given by {@code --set} replaces that of the file. */
  private Key chosenSource() {
    Key chosen = null;
    for (Key key : SOURCES) {
      Value value = settings.find(key);
      if (value != null && (chosen == null || value.origin().override())) {
        chosen = key;
      }
    }
    if (chosen == null) {
      throw settings.section("mesh").error("needs one of the keys file, interval and rectangle.");
    }
    for (Key other : SOURCES) {
      if (other != chosen) {
        settings.exclude(other, settings.get(chosen));
      }
    }
    if (chosen != Key.MESH_RECTANGLE) {
      settings.exclude(Key.MESH_DIAGONALS, settings.get(chosen));
    }
    return chosen;
  }

  private MeshSpec.Source interval() {
    double[] x = extent(Key.MESH_INTERVAL, 2, "[x0, x1] with x0 < x1");
    Value cells = settings.get(Key.MESH_CELLS);
    int count = count(cells.items(1, "one number for an interval").getFirst());
    MeshLimits.require(cells.where() + " gives", count, "elements");
    return new MeshSpec.Interval(x[0], x[1], count);
  }

  private MeshSpec.Source rectangle() {
    double[] box = extent(Key.MESH_RECTANGLE, 4, "[x0, x1, y0, y1] with x0 < x1 and y0 < y1");
    Value cells = settings.get(Key.MESH_CELLS);
    List<Value> counts = cells.items().size() == 1 ? cells.items() : cells.items(2, "[nx, ny]");
    int alongX = count(counts.getFirst());
    int alongY = count(counts.getLast());
    // The default stays out of the resolved case, by whose text a scaling study knows its runs.
    Value given = settings.find(Key.MESH_DIAGONALS);
    Diagonals diagonals = given == null ? Diagonals.RIGHT : given.oneOf(Diagonals.values());
    double triangles = (double) alongX * alongY * diagonals.trianglesPerCell();
    MeshLimits.require(cells.where() + " gives", triangles, "elements");
    return new MeshSpec.Rectangle(box[0], box[1], box[2], box[3], alongX, alongY, diagonals);
  }

  private static int count(Value cells) {
    return (int) cells.whole(1, MeshLimits.MAX_COUNT);
  }

  private double[] extent(Key key, int count, String expected) {
    Value value = settings.get(key);
    double[] ends = value.numbers(count, expected);
    for (int i = 0; i < count; i += 2) {
      if (ends[i] >= ends[i + 1]) {
        throw value.mustBe(expected);
      }
    }
    return ends;
  }

  private MeshSpec.Source file() {
    Value value = settings.get(Key.MESH_FILE);
    settings.exclude(Key.MESH_CELLS, value);
    if (value.text().startsWith(BUILT_IN)) {
      Value name = value.with(value.text().substring(BUILT_IN.length()));
      return new MeshSpec.File(BuiltInCases.mesh(name));
    }
    Path path = value.file();
    settings.resolve(Key.MESH_FILE, path.toString());
    BedSetting bed = BedSetting.of(settings);
    return new MeshSpec.File(path, bed != null && bed.isOfMesh());
  }

  private List<String> periodic(MeshSpec.Source source) {
    Value value = settings.find(Key.MESH_PERIODIC);
    List<String> valid = source instanceof MeshSpec.Interval ? List.of("x") : List.of("x", "y");
    List<String> axes = new ArrayList<>();
    for (Value item : value == null ? List.<Value>of() : value.items()) {
      String axis = item.oneOf(valid);
      if (!axes.contains(axis)) {
        axes.add(axis);
      }
    }
    return List.copyOf(axes);
  }
}

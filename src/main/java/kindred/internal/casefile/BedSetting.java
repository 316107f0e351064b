package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.List;
import kindred.internal.equation.Terrain;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;
import kindred.internal.mesh.MeshSpec;
import kindred.internal.mesh.source.AsciiGrid;
import kindred.internal.mesh.source.HeightMap;
import kindred.internal.mesh.source.MeshFiles;
import kindred.internal.mesh.source.MeshHeights;
import org.jspecify.annotations.Nullable;

/** Reads {@code equation.bed}: a formula, the word "mesh", or the name of an ESRI ASCII grid. */
final class BedSetting {
  static final String KEY = "bed";

  private final Settings settings;
  private final Value value;

  /** Read once, and shared by all ranks of the process. */
  private @Nullable HeightMap heights;

  private BedSetting(Settings settings, Value value) {
    this.settings = settings;
    this.value = value;
  }

  /** Null if the case gives no bed. */
  static @Nullable BedSetting of(Settings settings) {
    Value value = settings.section("equation").find(KEY);
    return value == null ? null : new BedSetting(settings, value);
  }

  boolean isOfMesh() {
    return value.raw() instanceof String text && text.strip().equalsIgnoreCase("mesh");
  }

  /** Null if the heights come from a file. */
  @Nullable Formula formula() {
    return isOfMesh() || isOfGrid() ? null : value.formula();
  }

  Terrain terrain(Definitions definitions) {
    Formula formula = formula();
    if (formula != null) {
      return Terrain.of(
          definitions.parse(List.of(formula), List.of("x", "y")).getFirst(), 0, value.where());
    }
    HeightMap map = heights == null ? read() : heights;
    heights = map;
    return new Terrain(
        (x, y, _, out, at) -> out[at] = map.at(x, y),
        false,
        map.fingerprint(),
        place -> value.where() + " has no height at " + place + ": " + map.coverage() + ".");
  }

  private boolean isOfGrid() {
    return value.raw() instanceof String text && text.strip().matches("(?is).+\\.(asc|grd|txt)");
  }

  private HeightMap read() {
    if (isOfGrid()) {
      Path file = value.file();
      settings.section("equation").put(KEY, file.toString(), value.origin());
      return new AsciiGrid(file);
    }
    if (!(MeshSection.read(settings).source() instanceof MeshSpec.File file)
        || MeshFiles.isHdf5(file.path())) {
      throw value.error(
          "= \"mesh\" needs mesh.file to name a Gmsh or SU2 file whose nodes have a z. A partitioned mesh keeps none.");
    }
    return new MeshHeights(file.path());
  }
}

package kindred.internal.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import kindred.internal.element.ReferenceElement;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.hdf5.Hdf5Reader;
import kindred.internal.hdf5.RowReader;

/** A snapshot file, read a block of cells at a time so that its size does not matter. */
public final class Snapshot implements AutoCloseable {
  static final String FORMAT = "kindred-snapshot";
  static final int VERSION = 1;
  static final String GRID = "/VTKHDF";
  static final String POINTS = GRID + "/Points";
  static final String POINT_DATA = GRID + "/PointData/";
  static final String EXACT_PROFILE = "/exact";

  static final String WET_DEPTH = "wet_depth";

  static final String REFERENCE = "reference_pressures";

  private static final int BLOCK = 2048;

  /** Takes a cell's corners as x, y pairs, and each field's coefficients. Both are reused. */
  interface CellVisitor {
    void visit(double[] corners, double[][] coefficients);
  }

  private final Path file;
  private final Hdf5Reader reader;
  private final ReferenceElement element;
  private final List<String> fields;
  private final double[] bounds;
  private final RowReader points;

  private Snapshot(Path file, Hdf5Reader reader) {
    this.file = file;
    this.reader = reader;
    reader.requireFormat(FORMAT, VERSION);
    long dimension = reader.integer("/", "dimension");
    long degree = reader.integer("/", "degree");
    fields = reader.strings("/", "fields");
    bounds = reader.reals("/", "bounds");
    if (dimension < 1 || dimension > 2 || degree < 1 || degree > 3) {
      throw reader.damaged("it claims dimension " + dimension + " and degree " + degree);
    }
    element = ReferenceElement.of((int) dimension, (int) degree);
    points = reader.dataset(POINTS);
    if (fields.isEmpty() || bounds.length != 4 || points.columns() != 3 || cells() == 0) {
      throw reader.damaged("its fields, bounds or points are incomplete");
    }
  }

  /** Opens a snapshot, or the last one in a directory. */
  public static Snapshot open(Path path) {
    Path file = Files.isDirectory(path) ? lastIn(path) : path;
    Hdf5Reader reader = Hdf5Reader.open(file);
    try {
      return new Snapshot(file, reader);
    } catch (Failure failure) {
      reader.close();
      throw failure;
    }
  }

  private static Path lastIn(Path directory) {
    Map.Entry<Long, Path> last = NumberedFiles.snapshots(directory).list().lastEntry();
    if (last == null) {
      throw Failure.input(directory + " holds no snapshot named solution-NNNN.h5");
    }
    return last.getValue();
  }

  public Path file() {
    return file;
  }

  public int dimension() {
    return element.dimension();
  }

  public double time() {
    return reader.real("/", "time");
  }

  /** The depth up to which land counts as dry; none unless the snapshot is of water. */
  OptionalDouble wetDepth() {
    return reader.attributeNames("/").contains(WET_DEPTH)
        ? OptionalDouble.of(reader.real("/", WET_DEPTH))
        : OptionalDouble.empty();
  }

  List<String> wallStresses() {
    return BoundaryTable.stresses(reader);
  }

  List<BoundaryTable.Face> curves() {
    return BoundaryTable.curves(reader);
  }

  List<BoundaryTable.Face> boundary(String name) {
    return BoundaryTable.read(reader, file, name);
  }

  /**
   * Whether the case gave references for forces, and a pressure is stored under a name that is not
   * cp.
   */
  public boolean hasPressureCoefficient() {
    return reader.attributeNames("/").contains(REFERENCE)
        && fields.contains(pressureField())
        && !fields.contains(BoundaryProfile.CP);
  }

  String pressureField() {
    return fields.contains("p") ? "p" : "pressure";
  }

  /** The reference pressure, and the dynamic one. */
  double[] referencePressures() {
    return Arrays.copyOf(reader.reals("/", REFERENCE), 2);
  }

  /** What profiles along a boundary have besides the fields. */
  public List<String> boundaryQuantities() {
    List<String> names =
        new ArrayList<>(
            hasPressureCoefficient() ? List.of(BoundaryProfile.CP, BoundaryProfile.CF) : List.of());
    names.addAll(wallStresses());
    names.removeAll(fields);
    return names;
  }

  /** The stored fields; the conserved variables come first. */
  public List<String> fields() {
    return fields;
  }

  /** The stored field that a user's word means. */
  public String field(String name) {
    Optional<String> match = Names.match(name, fields);
    if (match.isEmpty()) {
      throw Failure.input(
          file
              + " has no field '"
              + name
              + "'"
              + Names.choices(name, fields)
              + " A case adds more with output.fields.");
    }
    return match.get();
  }

  /** The line from the mesh's least x and y to its largest: in 1D, the whole interval. */
  public Line diagonal() {
    return new Line(bounds[0], bounds[2], bounds[1], bounds[3]);
  }

  /** The line along x through the middle of the mesh's bounds. */
  public Line midline() {
    double y = (bounds[2] + bounds[3]) / 2;
    return new Line(bounds[0], y, bounds[1], y);
  }

  /** The values of some fields at some points, by field and point; NaN outside the mesh. */
  public double[][] sample(List<String> names, double[] x, double[] y) {
    Sampler sampler = new Sampler(element, names.size(), x, y);
    forEachCell(names, sampler);
    sampler.reachCurvedWalls(visitor -> forEachCell(names, visitor));
    return sampler.values();
  }

  @Override
  public void close() {
    reader.close();
  }

  /** The failure to report when a point, a line or a window misses the mesh. */
  Failure missedBy(String what) {
    String heights = dimension() == 2 ? ", y from " + bounds[2] + " to " + bounds[3] : "";
    return Failure.input(
        "%s is outside the mesh of %s, which lies within x from %s to %s%s"
            .formatted(what, file, bounds[0], bounds[1], heights));
  }

  ReferenceElement element() {
    return element;
  }

  long cells() {
    return points.rows() / element.size();
  }

  /** The x and the values of a variable's finely sampled exact solution in 1D. */
  double[][] exactProfile(String variable) {
    int column = 1 + reader.strings(EXACT_PROFILE, "variables").indexOf(variable);
    RowReader rows = reader.dataset(EXACT_PROFILE);
    if (column == 0 || column >= rows.columns()) {
      throw reader.damaged(EXACT_PROFILE + " lacks " + variable);
    }
    double[] table = rows.doubles(0, (int) rows.rows());
    double[][] profile = new double[2][(int) rows.rows()];
    for (int i = 0; i < profile[0].length; i++) {
      profile[0][i] = table[i * rows.columns()];
      profile[1][i] = table[i * rows.columns() + column];
    }
    return profile;
  }

  void forEachCell(List<String> names, CellVisitor visitor) {
    int[] nodes = VtkCells.nodes(element);
    int size = nodes.length;
    RowReader[] data = new RowReader[names.size()];
    for (int k = 0; k < data.length; k++) {
      data[k] = reader.dataset(POINT_DATA + names.get(k), points.rows(), 1);
    }
    double[] corners = new double[2 * (dimension() + 1)];
    double[][] coefficients = new double[data.length][size];
    double[][] blocks = new double[data.length][];
    for (long first = 0; first < cells(); first += BLOCK) {
      int count = (int) Math.min(BLOCK, cells() - first);
      double[] positions = points.doubles(first * size, count * size);
      for (int k = 0; k < data.length; k++) {
        blocks[k] = data[k].doubles(first * size, count * size);
      }
      for (int point = 0; point < count * size; point += size) {
        for (int c = 0; c < corners.length; c++) {
          corners[c] = positions[3 * (point + c / 2) + c % 2];
        }
        for (int k = 0; k < data.length; k++) {
          for (int i = 0; i < size; i++) {
            coefficients[k][nodes[i]] = blocks[k][point + i];
          }
        }
        visitor.visit(corners, coefficients);
      }
    }
  }
}

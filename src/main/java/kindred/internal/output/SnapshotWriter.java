package kindred.internal.output;

import static kindred.internal.output.Snapshot.EXACT_PROFILE;
import static kindred.internal.output.Snapshot.GRID;
import static kindred.internal.output.Snapshot.POINTS;
import static kindred.internal.output.Snapshot.POINT_DATA;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.hdf5.RowWriter;
import kindred.internal.hdf5.Type;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Writes snapshots as VTKHDF files, as docs/formats.md describes. Each element has points of its
 * own, at rows that its global id gives, so periodic seams and the partition leave no trace.
 */
public final class SnapshotWriter {
  private static final int PROFILE_POINTS = 4001;
  private static final String CONNECTIVITY = GRID + "/Connectivity";
  private static final String OFFSETS = GRID + "/Offsets";
  private static final String TYPES = GRID + "/Types";
  private static final String CELL_COUNT = GRID + "/NumberOfCells";
  private static final String POINT_COUNT = GRID + "/NumberOfPoints";
  private static final String ID_COUNT = GRID + "/NumberOfConnectivityIds";
  private static final String TIME = GRID + "/FieldData/TimeValue";

  private final Space space;
  private final Equation equation;
  private final Extras extras;
  private final @Nullable Exact exact;
  private final Forces.Reference reference;

  private final int[] nodes;
  private final long cells;
  private final long points;
  private final SnapshotIndex series = new SnapshotIndex();

  public SnapshotWriter(Space space, Equation equation, Extras extras, @Nullable Exact exact) {
    this(space, equation, extras, exact, Forces.Reference.NONE);
  }

  public SnapshotWriter(
      Space space,
      Equation equation,
      Extras extras,
      @Nullable Exact exact,
      Forces.Reference reference) {
    this.reference = reference;

    this.space = space;
    this.equation = equation;
    this.extras = extras;
    this.exact = exact;
    nodes = VtkCells.nodes(space.element());
    cells = space.mesh().whole().elements();
    points = cells * nodes.length;
  }

  /** Writes {@code solution-NNNN.h5}, lists it for ParaView, and returns its path. Collective. */
  public Path write(Path directory, int index, Solver solver) {
    Path file = NumberedFiles.snapshots(directory).path(index);
    write(file, solver, new SnapshotFields(space, equation, solver, extras, exact), Double.NaN);
    Communicator ranks = space.communicator();
    ranks.together(() -> ranks.rank() == 0 ? series.add(directory, index, solver.time()) : file);
    return file;
  }

  /** Writes the solver's means over time, if it has any. Collective. */
  public void writeAverage(Path file, Solver solver) {
    Solver.Average average = solver.average();
    if (average != null) {
      write(file, solver, new SnapshotFields(space, equation, average), average.from());
    }
  }

  private void write(Path file, Solver solver, SnapshotFields fields, double averageFrom) {
    double[] bounds = Measures.bounds(space);
    Layout layout = layout(solver, fields.names(), bounds);
    BoundaryTable boundary =
        new BoundaryTable(
            space, equation, Double.isNaN(averageFrom) ? solver.viscousFluxes() : null);
    boundary.describe(layout);
    if (!Double.isNaN(averageFrom)) {
      layout.attribute("/", "average_from", averageFrom);
    }
    Hdf5Writer.write(
        space.communicator(),
        file,
        layout,
        writer -> {
          if (space.communicator().rank() == 0) {
            writer.rows(CELL_COUNT).put(cells);
            writer.rows(POINT_COUNT).put(points);
            writer.rows(ID_COUNT).put(points);
            writer.rows(TIME).put(solver.time());
            writeExactProfile(writer, bounds, solver.time());
            boundary.write(writer);
          }
          writeCells(writer);
          writeFields(writer, fields);
        });
  }

  private Layout layout(Solver solver, List<String> names, double[] bounds) {
    Layout layout =
        new Layout(Snapshot.FORMAT, Snapshot.VERSION)
            .attribute("/", "time", solver.time())
            .attribute("/", "steps", solver.steps())
            .attribute("/", "dimension", equation.dimension())
            .attribute("/", "degree", space.element().degree())
            .attribute("/", "bounds", bounds)
            .attribute("/", "conserved", equation.conservedNames())
            .attribute("/", "primitive", equation.primitiveNames())
            .attribute("/", "fields", names)
            .text("/equation", equation.description())
            .attribute(GRID, "Version", new long[] {1, 0})
            .attribute(GRID, "Type", "UnstructuredGrid")
            .dataset(CELL_COUNT, Type.INT64, 1)
            .dataset(POINT_COUNT, Type.INT64, 1)
            .dataset(ID_COUNT, Type.INT64, 1)
            .dataset(TIME, Type.FLOAT64, 1)
            .dataset(POINTS, Type.FLOAT64, points, 3)
            .dataset(CONNECTIVITY, Type.INT64, points)
            .dataset(OFFSETS, Type.INT64, cells + 1)
            .dataset(TYPES, Type.UINT8, cells);
    reference
        .dynamicPressure()
        .ifPresent(
            dynamic ->
                layout.attribute(
                    "/", Snapshot.REFERENCE, new double[] {reference.pressure(), dynamic}));
    if (!Double.isNaN(solver.wetDepth())) {
      layout.attribute("/", Snapshot.WET_DEPTH, solver.wetDepth());
    }
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw Failure.input(
            "the variable '" + name + "' has the name of another field in snapshots; rename it");
      }
      layout.dataset(POINT_DATA + name, Type.FLOAT64, points);
    }
    if (exact != null && equation.dimension() == 1) {
      layout.dataset(EXACT_PROFILE, Type.FLOAT64, PROFILE_POINTS, 1 + exact.names().size());
      layout.attribute(EXACT_PROFILE, "variables", exact.names());
    }
    return layout;
  }

  private void writeCells(Hdf5Writer writer) {
    RowWriter positions = writer.rows(POINTS);
    RowWriter connectivity = writer.rows(CONNECTIVITY);
    RowWriter offsets = writer.rows(OFFSETS);
    RowWriter types = writer.rows(TYPES);
    double[][] lattice = new double[nodes.length][];
    Arrays.setAll(lattice, k -> space.element().latticePoint(nodes[k]));
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      long cell = space.mesh().elementIds()[element];
      long point = cell * nodes.length;
      positions.at(point);
      connectivity.at(point);
      for (double[] barycentric : lattice) {
        positions.put(space.geometry().position(element, barycentric, 0));
        positions.put(space.geometry().position(element, barycentric, 1)).put(0.0);
        connectivity.put(point++);
      }
      offsets.at(cell + 1).put(point);
      types.at(cell).put(VtkCells.type(space.element()));
    }
  }

  private void writeFields(Hdf5Writer writer, SnapshotFields fields) {
    RowWriter[] rows = new RowWriter[fields.names().size()];
    Arrays.setAll(rows, k -> writer.rows(POINT_DATA + fields.names().get(k)));
    double[][] coefficients = new double[rows.length][nodes.length];
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      fields.coefficients(element, coefficients);
      for (int k = 0; k < rows.length; k++) {
        rows[k].at(space.mesh().elementIds()[element] * nodes.length);
        for (int node : nodes) {
          rows[k].put(coefficients[k][node]);
        }
      }
    }
  }

  /** In 1D the exact solution is also sampled finely, since a polynomial cannot show its jumps. */
  private void writeExactProfile(Hdf5Writer writer, double[] bounds, double time) {
    if (exact == null || equation.dimension() != 1) {
      return;
    }
    RowWriter rows = writer.rows(EXACT_PROFILE);
    double[] values = new double[exact.names().size()];
    for (double x : Line.spaced(bounds[0], bounds[1], PROFILE_POINTS)) {
      exact.values().evaluate(x, 0, time, values, 0);
      rows.put(x).put(values);
    }
  }
}

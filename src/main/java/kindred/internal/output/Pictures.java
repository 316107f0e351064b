package kindred.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.failure.Failure;
import kindred.internal.plot.Colours;
import kindred.internal.plot.FieldPicture;
import kindred.internal.plot.LineChart;
import kindred.internal.plot.Raster;

/** Pictures of snapshots. They evaluate the stored polynomials, and never hold a whole solution. */
public final class Pictures {
  private static final int FEWEST_SAMPLES = 2400;
  private static final int MOST_SAMPLES = 50_000;

  private Pictures() {}

  /** Draws a snapshot's first variable, with the exact solution in 1D. Does not communicate. */
  public static void overview(Path snapshotFile, Path png) {
    try (Snapshot snapshot = Snapshot.open(snapshotFile)) {
      String field = snapshot.fields().getFirst();
      String title = title(snapshot, field);
      if (snapshot.dimension() == 2) {
        field(snapshot, field, snapshot.diagonal(), title).write(png);
        return;
      }
      LineChart chart = new LineChart(title, "x", field);
      addProfile(chart, snapshot, field, snapshot.diagonal(), label(snapshot));
      addExact(chart, snapshot, field, snapshot.diagonal());
      chart.write(png);
    }
  }

  public static String title(Snapshot snapshot, String field) {
    return field + " at " + moment(snapshot);
  }

  public static String moment(Snapshot snapshot) {
    BigDecimal time = new BigDecimal(snapshot.time(), new MathContext(6)).stripTrailingZeros();
    return "t = " + (time.scale() < 0 ? time.toPlainString() : time.toString());
  }

  public static String label(Snapshot snapshot) {
    return "B" + snapshot.element().degree() + ", " + snapshot.cells() + " elements";
  }

  /** A 2D field over the rectangle that has the given diagonal. */
  public static FieldPicture field(Snapshot snapshot, String field, Line window, String title) {
    Raster raster = new Raster(window.x0(), window.x1(), window.y0(), window.y1());
    ReferenceElement element = snapshot.element();
    double[] basis = new double[element.size()];
    snapshot.forEachCell(
        List.of(field),
        (corners, coefficients) ->
            raster.paint(
                corners,
                barycentric -> {
                  element.basis(barycentric, basis);
                  return Polynomials.evaluate(coefficients[0], basis);
                }));
    if (raster.isEmpty()) {
      throw outside(snapshot, "window");
    }
    FieldPicture picture = new FieldPicture(raster, title, field);
    return field.equals(SnapshotFields.SCHLIEREN)
        ? picture.colours(Colours.GREY).logarithmic(2.5)
        : picture;
  }

  /** Adds a field's values along a line to a chart. */
  public static void addProfile(
      LineChart chart, Snapshot snapshot, String field, Line line, String label) {
    double[] values = along(snapshot, field, line);
    chart.add(label, line.abscissas(values.length), values, LineChart.Style.SOLID);
  }

  /** Adds the exact solution to a chart, if the snapshot has it, and says whether it has. */
  public static boolean addExact(LineChart chart, Snapshot snapshot, String field, Line line) {
    if (!snapshot.fields().contains(SnapshotFields.EXACT + field)) {
      return false;
    }
    if (snapshot.dimension() == 1) {
      double[][] profile = snapshot.exactProfile(field);
      for (int i = 0; i < profile[0].length; i++) {
        boolean shown = (profile[0][i] - line.x0()) * (profile[0][i] - line.x1()) <= 0;
        profile[0][i] = shown ? profile[0][i] : Double.NaN;
        profile[1][i] = shown ? profile[1][i] : Double.NaN;
      }
      chart.add("exact", profile[0], profile[1], LineChart.Style.REFERENCE);
    } else {
      double[] values = along(snapshot, SnapshotFields.EXACT + field, line);
      chart.add("exact", line.abscissas(values.length), values, LineChart.Style.REFERENCE);
    }
    return true;
  }

  /** The failure to report when a point, a line or a window misses the mesh. */
  public static Failure outside(Snapshot snapshot, String what) {
    Line box = snapshot.diagonal();
    String heights = snapshot.dimension() == 2 ? ", y from " + box.y0() + " to " + box.y1() : "";
    return Failure.input(
        "the %s is outside the mesh of %s, which lies within x from %s to %s%s"
            .formatted(what, snapshot.file(), box.x0(), box.x1(), heights));
  }

  private static double[] along(Snapshot snapshot, String field, Line line) {
    // A whole number of samples per cell puts one on each vertex of an even 1D mesh.
    long cells = snapshot.dimension() == 1 ? snapshot.cells() : 1;
    int count = 1 + (int) Math.min(Math.ceilDiv(FEWEST_SAMPLES, cells) * cells, MOST_SAMPLES);
    double[] values = snapshot.sample(List.of(field), line.xs(count), line.ys(count))[0];
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return values;
      }
    }
    throw outside(snapshot, "line");
  }
}

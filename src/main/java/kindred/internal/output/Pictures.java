package kindred.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import kindred.internal.element.ReferenceElement;
import kindred.internal.failure.Failure;
import kindred.internal.plot.Colours;
import kindred.internal.plot.FieldPicture;
import kindred.internal.plot.LineChart;
import kindred.internal.plot.Raster;
import org.jspecify.annotations.Nullable;

/** Pictures of snapshots. They evaluate the stored polynomials, and never hold a whole solution. */
public final class Pictures {
  private static final int FEWEST_SAMPLES = 2400;
  private static final int MOST_SAMPLES = 50_000;
  private static final double SCHLIEREN_DECADES = 2.5;

  private Pictures() {}

  /** Draws a snapshot's first variable, with the exact solution in 1D. Does not communicate. */
  public static void overview(Path snapshotFile, Path png) {
    try (Snapshot snapshot = Snapshot.open(snapshotFile)) {
      String field =
          snapshot.dimension() == 1 && hasBed(snapshot)
              ? WaterQuantities.LEVEL
              : snapshot.fields().getFirst();
      List<Snapshot> alone = List.of(snapshot);
      if (snapshot.dimension() == 2) {
        field(snapshot, field, snapshot.diagonal(), title(alone, field)).write(png);
        return;
      }
      LineChart chart = new LineChart(title(alone, field), "x", field);
      addProfiles(chart, alone, field, snapshot.midline(), labels(alone));
      addExact(chart, alone, field, snapshot.midline());
      chart.write(png);
    }
  }

  /** The field, and the time if the snapshots share it. */
  public static String title(List<Snapshot> snapshots, String field) {
    return differ(snapshots, Pictures::moment)
        ? field
        : field + " at " + moment(snapshots.getFirst());
  }

  /** As {@link #title(List, String)}, and in 2D the line too. */
  public static String title(List<Snapshot> snapshots, String field, Line line) {
    String ends =
        ", from (%s, %s) to (%s, %s)"
            .formatted(brief(line.x0()), brief(line.y0()), brief(line.x1()), brief(line.y1()));
    return title(snapshots, field) + (snapshots.getFirst().dimension() == 2 ? ends : "");
  }

  /** What tells the snapshots apart: degree and mesh, time, or else their paths. */
  public static List<String> labels(List<Snapshot> snapshots) {
    boolean timed = differ(snapshots, Pictures::moment);
    Function<Snapshot, String> label =
        !timed
            ? Pictures::resolution
            : differ(snapshots, Pictures::resolution)
                ? snapshot -> resolution(snapshot) + ", " + moment(snapshot)
                : Pictures::moment;
    boolean distinct = snapshots.stream().map(label).distinct().count() == snapshots.size();
    return snapshots.stream().map(distinct ? label : s -> s.file().toString()).toList();
  }

  /** A 2D field over the rectangle that has the given diagonal. */
  public static FieldPicture field(Snapshot snapshot, String field, Line window, String title) {
    Raster raster = new Raster(window.x0(), window.x1(), window.y0(), window.y1());
    ReferenceElement element = snapshot.element();
    double[] basis = new double[element.size()];
    String depth = depthBehind(snapshot, field);
    double dry = snapshot.wetDepth().orElse(0);
    CellPainter painter = new CellPainter(raster, snapshot.curves());
    snapshot.forEachCell(
        depth == null ? List.of(field) : List.of(field, depth),
        (corners, coefficients) ->
            painter.paintNext(
                corners,
                barycentric -> {
                  element.basis(barycentric, basis);
                  double value = Polynomials.evaluate(coefficients[0], basis);
                  boolean land =
                      depth != null
                          && (Double.isNaN(value)
                              || (!field.equals(WaterQuantities.ARRIVAL_TIME)
                                  && Polynomials.evaluate(coefficients[1], basis) <= dry));
                  return land ? Raster.LAND : value;
                }));
    if (raster.isEmpty()) {
      throw snapshot.missedBy("the window");
    }
    FieldPicture picture = new FieldPicture(raster, title, field);
    return field.equals(SnapshotFields.SCHLIEREN)
        ? picture.colours(Colours.GREY).logarithmic(SCHLIEREN_DECADES)
        : picture;
  }

  /** Adds a curve for each snapshot to a chart. */
  public static void addProfiles(
      LineChart chart, List<Snapshot> snapshots, String field, Line line, List<String> labels) {
    for (int k = 0; k < snapshots.size(); k++) {
      Snapshot snapshot = snapshots.get(k);
      if (snapshot.dimension() != snapshots.getFirst().dimension()) {
        throw Failure.input(
            "cannot overlay %s on %s: one is 1D and the other 2D"
                .formatted(snapshot.file(), snapshots.getFirst().file()));
      }
      double[] values = along(snapshot, snapshot.field(field), line);
      boolean overBed = hasBed(snapshot) && snapshot.field(field).equals(WaterQuantities.LEVEL);
      if (overBed) {
        double[] depths = along(snapshot, snapshot.fields().getFirst(), line);
        double dry = snapshot.wetDepth().orElseThrow();
        Arrays.setAll(values, i -> depths[i] > dry ? values[i] : Double.NaN);
      }
      chart.add(labels.get(k), line.abscissas(values.length), values, LineChart.Style.SOLID);
      if (overBed && k == snapshots.size() - 1) {
        chart.add(
            WaterQuantities.BED,
            line.abscissas(values.length),
            along(snapshot, WaterQuantities.BED, line),
            LineChart.Style.GROUND);
      }
    }
  }

  private static boolean hasBed(Snapshot snapshot) {
    return snapshot.wetDepth().isPresent()
        && snapshot.fields().containsAll(List.of(WaterQuantities.BED, WaterQuantities.LEVEL));
  }

  /** The depth that tells where a field of water has land in its place; null if it has none. */
  private static @Nullable String depthBehind(Snapshot snapshot, String field) {
    if (snapshot.wetDepth().isEmpty() || field.equals(WaterQuantities.BED)) {
      return null;
    }
    return field.equals(WaterQuantities.MAX_DEPTH) ? field : snapshot.fields().getFirst();
  }

  /** Adds the exact solution at each time for which a snapshot has it. */
  public static void addExact(LineChart chart, List<Snapshot> snapshots, String field, Line line) {
    Set<String> drawn = new HashSet<>();
    for (Snapshot snapshot : snapshots) {
      if (snapshot.fields().contains(SnapshotFields.EXACT + field) && drawn.add(moment(snapshot))) {
        addExact(chart, snapshot, field, line, drawn.size() == 1 ? "exact" : "");
      }
    }
  }

  private static void addExact(
      LineChart chart, Snapshot snapshot, String field, Line line, String label) {
    if (snapshot.dimension() == 1) {
      double[][] profile = snapshot.exactProfile(field);
      for (int i = 0; i < profile[0].length; i++) {
        boolean shown = (profile[0][i] - line.x0()) * (profile[0][i] - line.x1()) <= 0;
        profile[0][i] = shown ? profile[0][i] : Double.NaN;
        profile[1][i] = shown ? profile[1][i] : Double.NaN;
      }
      chart.add(label, profile[0], profile[1], LineChart.Style.REFERENCE);
    } else {
      double[] values = along(snapshot, SnapshotFields.EXACT + field, line);
      chart.add(label, line.abscissas(values.length), values, LineChart.Style.REFERENCE);
    }
  }

  private static double[] along(Snapshot snapshot, String field, Line line) {
    // A whole number of samples per cell puts one on each vertex of an even 1D mesh.
    long cells = snapshot.dimension() == 1 ? snapshot.cells() : 1;
    int count = 1 + (int) Math.min(Math.ceilDiv(FEWEST_SAMPLES, cells) * cells, MOST_SAMPLES);
    return Samples.along(snapshot, List.of(field), line, count).lastColumn();
  }

  private static boolean differ(List<Snapshot> snapshots, Function<Snapshot, String> trait) {
    return snapshots.stream().map(trait).distinct().count() > 1;
  }

  private static String moment(Snapshot snapshot) {
    return "t = " + brief(snapshot.time());
  }

  private static String resolution(Snapshot snapshot) {
    return "B" + snapshot.element().degree() + ", " + snapshot.cells() + " elements";
  }

  private static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
  }
}

package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import kindred.internal.element.ReferenceElement;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.space.CurvedFace;

/**
 * A snapshot's fields along a named boundary, with the flow on the left. A closed piece starts and
 * ends at its largest x, which on an aerofoil is the trailing edge.
 */
public final class BoundaryProfile {
  public static final String CP = "cp";
  static final String CF = "cf";

  private final List<String> names = new ArrayList<>(List.of("x", "y", "arc_length"));

  /** Each connected piece, as rows of values. */
  private final List<List<double[]>> pieces = new ArrayList<>();

  private final int parts;

  /** The fields may include the {@link Snapshot#boundaryQuantities}. Without any, all are taken. */
  public BoundaryProfile(Snapshot snapshot, String boundary, List<String> asked) {
    if (snapshot.dimension() == 1) {
      throw Failure.input("--boundary is for 2D, and " + snapshot.file() + " is 1D; use --at");
    }
    parts = BoundaryTable.parts(snapshot.element());
    List<String> own = snapshot.boundaryQuantities();
    names.addAll(
        asked.isEmpty()
            ? Stream.concat(snapshot.fields().stream(), own.stream()).toList()
            : asked.stream()
                .map(name -> Names.match(name, own).orElseGet(() -> snapshot.field(name)))
                .toList());
    join(sample(snapshot, snapshot.boundary(boundary)));
  }

  /** The table as CSV, without line ends. */
  public Stream<String> lines() {
    Stream<String> rows =
        pieces.stream()
            .flatMap(List::stream)
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
    return Stream.concat(Stream.of(Csv.header(names)), rows);
  }

  /** What a chart has along its x axis: x, unless the boundary is more tall than wide. */
  public String abscissa() {
    return spread(0) >= 0.5 * spread(1) ? "x" : "y";
  }

  public String lastName() {
    return names.getLast();
  }

  /** A column, with a NaN after each piece. */
  public double[] column(String name) {
    int index = names.lastIndexOf(name);
    return pieces.stream()
        .flatMapToDouble(
            piece ->
                DoubleStream.concat(
                    piece.stream().mapToDouble(row -> row[index]), DoubleStream.of(Double.NaN)))
        .toArray();
  }

  private double spread(int column) {
    DoubleSummaryStatistics values =
        pieces.stream().flatMap(List::stream).mapToDouble(row -> row[column]).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private List<List<double[]>> sample(Snapshot snapshot, List<BoundaryTable.Face> faces) {
    List<String> own = snapshot.boundaryQuantities();
    List<String> stored =
        names.stream()
            .skip(3)
            .map(
                name ->
                    !own.contains(name)
                        ? name
                        : name.equals(CP) ? snapshot.pressureField() : snapshot.fields().getFirst())
            .toList();
    List<String> stresses = snapshot.wallStresses();
    double[] reference =
        snapshot.hasPressureCoefficient() ? snapshot.referencePressures() : new double[0];
    Map<Long, List<BoundaryTable.Face>> byCell =
        faces.stream().collect(Collectors.groupingBy(BoundaryTable.Face::cell));
    List<List<double[]>> edges = new ArrayList<>();
    long[] cell = {0};
    snapshot.forEachCell(
        stored,
        (corners, fields) ->
            byCell
                .getOrDefault(cell[0]++, List.of())
                .forEach(
                    face -> {
                      CurvedFace curve = face.in(corners);
                      List<double[]> rows = along(snapshot.element(), curve, fields);
                      for (int k = 0; k < rows.size(); k++) {
                        convert(
                            rows.get(k),
                            own,
                            reference,
                            stresses,
                            face.stresses()
                                .subList(k * stresses.size(), (k + 1) * stresses.size()));
                      }
                      edges.add(curve.apex()[1] > 0 ? rows : rows.reversed());
                    }));
    return edges;
  }

  /** Fills the columns that are no fields. A wall of an inviscid law has no friction. */
  private void convert(
      double[] row,
      List<String> own,
      double[] reference,
      List<String> stresses,
      List<Double> values) {
    for (int column = 3; column < row.length; column++) {
      String name = names.get(column);
      if (own.contains(name)) {
        row[column] =
            switch (name) {
              case CP -> (row[column] - reference[0]) / reference[1];
              case CF -> values.isEmpty() ? 0 : values.getFirst() / reference[1];
              default -> values.get(stresses.indexOf(name));
            };
      }
    }
  }

  private List<double[]> along(ReferenceElement element, CurvedFace curve, double[][] fields) {
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k <= parts; k++) {
      double[] row = Arrays.copyOf(curve.position((double) k / parts, 1), names.size());
      double[] basis = Polynomials.basisAt(element, curve.barycentric((double) k / parts, 1));
      for (int f = 0; f < fields.length; f++) {
        row[3 + f] = Polynomials.evaluate(fields[f], basis);
      }
      rows.add(row);
    }
    return rows;
  }

  private void join(List<List<double[]>> edges) {
    Map<List<Double>, List<double[]>> byStart = new HashMap<>();
    edges.forEach(edge -> byStart.put(place(edge.getFirst()), edge));
    Set<List<Double>> ends =
        edges.stream().map(edge -> place(edge.getLast())).collect(Collectors.toSet());
    edges.sort(
        Comparator.<List<double[]>, Boolean>comparing(edge -> ends.contains(place(edge.getFirst())))
            .thenComparingDouble(edge -> -edge.getFirst()[0]));
    double length = 0;
    for (List<double[]> start : edges) {
      List<double[]> piece = new ArrayList<>();
      for (List<double[]> edge = byStart.remove(place(start.getFirst()));
          edge != null;
          edge = byStart.remove(place(edge.getLast()))) {
        piece.addAll(edge.subList(piece.isEmpty() ? 0 : 1, edge.size()));
      }
      for (int k = 0; k < piece.size(); k++) {
        double[] before = piece.get(Math.max(k - 1, 0));
        length += Math.hypot(piece.get(k)[0] - before[0], piece.get(k)[1] - before[1]);
        piece.get(k)[2] = length;
      }
      if (!piece.isEmpty()) {
        pieces.add(piece);
      }
    }
  }

  private static List<Double> place(double[] row) {
    return List.of(row[0], row[1]);
  }
}

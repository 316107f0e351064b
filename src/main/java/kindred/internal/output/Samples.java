package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of a snapshot's values, with a row for each point. At least one is in the mesh. */
public final class Samples {
  private final List<String> names = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final long outside;

  private Samples(Snapshot snapshot, List<String> fields, double[] x, double[] y, String what) {
    double[][] values = snapshot.sample(fields, x, y);
    outside = Arrays.stream(values[0]).filter(Double::isNaN).count();
    if (outside == x.length) {
      throw snapshot.missedBy(what);
    }
    names.addAll(List.of("x", "y").subList(0, snapshot.dimension()));
    columns.addAll(List.of(x, y).subList(0, snapshot.dimension()));
    names.addAll(fields);
    columns.addAll(Arrays.asList(values));
  }

  /** At evenly spaced points, both ends included. In 2D, the third column is the distance. */
  public static Samples along(Snapshot snapshot, List<String> fields, Line line, int count) {
    Samples samples = new Samples(snapshot, fields, line.xs(count), line.ys(count), "the line");
    if (snapshot.dimension() == 2) {
      samples.names.add(2, "distance");
      samples.columns.add(2, line.distances(count));
    }
    return samples;
  }

  /** At points that have as many coordinates as the mesh. */
  public static Samples at(Snapshot snapshot, List<String> fields, List<double[]> points) {
    double[] x = points.stream().mapToDouble(point -> point[0]).toArray();
    double[] y = points.stream().mapToDouble(point -> point.length > 1 ? point[1] : 0).toArray();
    return new Samples(snapshot, fields, x, y, x.length == 1 ? "the point" : "every point");
  }

  /** The number of points outside the mesh. */
  public long outside() {
    return outside;
  }

  /** The table as CSV, without line ends. */
  public Stream<String> lines() {
    Stream<String> rows = IntStream.range(0, columns.getFirst().length).mapToObj(this::row);
    return Stream.concat(Stream.of(Csv.header(names)), rows);
  }

  double[] lastColumn() {
    return columns.getLast();
  }

  private String row(int point) {
    StringJoiner row = new StringJoiner(",");
    for (double[] column : columns) {
      row.add(Double.toString(column[point]));
    }
    return row.toString();
  }
}

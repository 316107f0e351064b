package kindred.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;

/** A snapshot as the source of another run's initial data. It is read a block at a time. */
public final class Donor {
  private Donor() {}

  /**
   * Some variables at some points, by variable and point. Just outside the mesh, the nearest cell
   * gives them.
   */
  public static double[][] sample(Path path, Equation equation, double[] x, double[] y) {
    try (Snapshot snapshot = Snapshot.open(path)) {
      List<String> names = equation.conservedNames();
      if (snapshot.dimension() != equation.dimension() || !snapshot.fields().containsAll(names)) {
        throw Failure.input(
            "%s holds %s in %sD, and this case needs %s in %sD. Name a run of the same equation in initial.file."
                .formatted(
                    snapshot.file(),
                    snapshot.fields(),
                    snapshot.dimension(),
                    names,
                    equation.dimension()));
      }
      double[][] values = new double[names.size()][x.length];
      int[] missed =
          fill(
              snapshot,
              names,
              x,
              y,
              IntStream.range(0, x.length).toArray(),
              Locator.TOLERANCE,
              values);
      // Two meshes of one curved shape differ by less than a cell.
      missed = missed.length == 0 ? missed : fill(snapshot, names, x, y, missed, 1, values);
      if (missed.length > 0) {
        throw snapshot.missedBy(
            "the point (%s, %s) of this case".formatted(x[missed[0]], y[missed[0]]));
      }
      return values;
    }
  }

  /** Returns those of the points that are further from every cell than so many of its heights. */
  private static int[] fill(
      Snapshot snapshot,
      List<String> names,
      double[] x,
      double[] y,
      int[] points,
      double reach,
      double[][] out) {
    Locator locator =
        new Locator(
            Arrays.stream(points).mapToDouble(k -> x[k]).toArray(),
            Arrays.stream(points).mapToDouble(k -> y[k]).toArray(),
            reach);
    double[] basis = new double[snapshot.element().size()];
    snapshot.forEachCell(
        names,
        (corners, coefficients) ->
            locator.offer(
                corners,
                (point, barycentric) -> {
                  double sum = Arrays.stream(barycentric).map(part -> Math.max(part, 0)).sum();
                  snapshot
                      .element()
                      .basis(
                          Arrays.stream(barycentric).map(part -> Math.max(part, 0) / sum).toArray(),
                          basis);
                  for (int c = 0; c < out.length; c++) {
                    out[c][points[point]] = Polynomials.evaluate(coefficients[c], basis);
                  }
                }));
    return IntStream.range(0, points.length)
        .filter(k -> locator.depths()[k] == -reach)
        .map(k -> points[k])
        .toArray();
  }
}

package kindred.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import kindred.internal.element.Quadrature;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateVariables;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** Measures a solution against a snapshot of a finer one, on any mesh of the same domain. */
public final class Discrepancy {
  /** The snapshot is read once for each so many elements. */
  private static final int ELEMENTS_AT_ONCE = 20_000;

  private final Space space;
  private final Field solution;
  private final Snapshot reference;
  private final List<String> names;
  private final Variables variables;
  private final Quadrature rule;
  private final Norms.Sums sums;

  private Discrepancy(Space space, Equation equation, Field solution, Snapshot reference) {
    this.space = space;
    this.solution = solution;
    this.reference = reference;
    names = new StateVariables(equation).names();
    variables = new Variables(space, equation, Helpers.NONE, names);
    rule =
        Quadrature.of(
            equation.dimension(), equation.dimension() == 1 ? 20 : space.element().degree() + 3);
    sums = new Norms.Sums(names);
  }

  /** The norms of the difference in each variable. Collective, and the same on any partition. */
  public static Map<String, Norms> of(Space space, Equation equation, Field solution, Path file) {
    Communicator ranks = space.communicator();
    return ranks
        .together(
            () -> {
              try (Snapshot reference = Snapshot.open(file)) {
                Discrepancy discrepancy = new Discrepancy(space, equation, solution, reference);
                int elements = space.mesh().elementCount();
                for (int first = 0; first < elements; first += ELEMENTS_AT_ONCE) {
                  discrepancy.add(first, Math.min(ELEMENTS_AT_ONCE, elements - first));
                }
                return discrepancy.sums;
              }
            })
        .total(ranks);
  }

  /**
   * Meshes of a curved domain do not cover each other, so points outside the finer are left out.
   */
  private void add(int first, int count) {
    int points = rule.size();
    double[][] places = new double[2][count * points];
    for (int axis = 0; axis < places.length; axis++) {
      int along = axis;
      Arrays.setAll(
          places[axis],
          k -> space.geometry().position(first + k / points, rule.point(k % points), along));
    }
    double[][] finer = reference.sample(names, places[0], places[1]);
    double[] values = new double[names.size()];
    for (int k = 0; k < count * points; k++) {
      int element = first + k / points;
      variables.evaluate(solution, element, rule.point(k % points), 0, values);
      for (int v = 0; v < values.length && !Double.isNaN(finer[v][k]); v++) {
        double error = Math.abs(values[v] - finer[v][k]);
        double weight = space.volume(element) * rule.weight(k % points);
        sums.add(v, weight * error, weight * error * error, error);
      }
    }
  }
}

package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateVariables;
import kindred.internal.parallel.ExactSum;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;

/** Figures about a whole solution. All are collective, and the same on any partition. */
public final class Measures {
  private Measures() {}

  /** The integral of each component. */
  public static double[] totals(Space space, Field field) {
    double[] totals = new double[field.components()];
    totals(space, field, new ExactSum(), totals);
    return totals;
  }

  /** As {@link #totals(Space, Field)}, allocating nothing. */
  public static void totals(Space space, Field field, ExactSum workspace, double[] totals) {
    int size = space.element().size();
    for (int c = 0; c < field.components(); c++) {
      workspace.clear();
      for (int element = 0; element < space.mesh().elementCount(); element++) {
        // All Bernstein polynomials of an element have the same integral.
        double sum = 0;
        for (int i = 0; i < size; i++) {
          sum += field.values()[field.at(space.node(element, i)) + c];
        }
        workspace.add(sum / size * space.volume(element));
      }
      totals[c] = workspace.total(space.communicator());
    }
  }

  /** The least and largest value at the elements' nodes of each variable and extra quantity. */
  public static Map<String, double[]> ranges(
      Space space, Equation equation, Extras extras, Field solution, double time) {
    List<String> names = new ArrayList<>(new StateVariables(equation).names());
    names.addAll(extras.quantities());
    Variables variables = new Variables(space, equation, extras.helpers(), names);
    double[][] lattice = Polynomials.lattice(space.element());
    double[] values = new double[names.size()];
    double[] extremes = noExtremes(names.size());
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      for (double[] point : lattice) {
        variables.evaluate(solution, element, point, time, values);
        for (int k = 0; k < values.length; k++) {
          include(extremes, k, values[k]);
        }
      }
    }
    reduce(space, extremes);
    Map<String, double[]> ranges = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      ranges.put(names.get(k), Arrays.copyOfRange(extremes, 2 * k, 2 * k + 2));
    }
    return ranges;
  }

  /** Sixteen hexadecimal digits that depend on every bit of u and of f - M(u). */
  public static String stateHash(Space space, Solver solver) {
    long hash = FieldHash.of(space, solver.solution());
    for (Field field : solver.offEquilibrium()) {
      hash = FieldHash.mix(hash) + FieldHash.of(space, field);
    }
    return HexFormat.of().toHexDigits(hash);
  }

  /** The least and largest x, then the least and largest y, of the mesh. */
  static double[] bounds(Space space) {
    double[] extremes = noExtremes(2);
    for (int element = 0; element < space.mesh().elementCount(); element++) {
      for (int corner = 0; corner <= space.mesh().dimension(); corner++) {
        include(extremes, 0, space.mesh().coordinate(element, corner, 0));
        include(extremes, 1, space.mesh().coordinate(element, corner, 1));
      }
    }
    reduce(space, extremes);
    return extremes;
  }

  /** Pairs of minus the least and the largest value, so that one reduction finds both. */
  private static double[] noExtremes(int pairs) {
    double[] extremes = new double[2 * pairs];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    return extremes;
  }

  private static void include(double[] extremes, int pair, double value) {
    if (!Double.isNaN(value)) {
      // Adding to zero leaves no negative zero, whose order would be the back end's choice.
      extremes[2 * pair] = Math.max(extremes[2 * pair], 0 - value);
      extremes[2 * pair + 1] = Math.max(extremes[2 * pair + 1], 0 + value);
    }
  }

  private static void reduce(Space space, double[] extremes) {
    space.communicator().max(extremes);
    for (int k = 0; k < extremes.length; k += 2) {
      extremes[k] = 0 - extremes[k];
    }
  }
}

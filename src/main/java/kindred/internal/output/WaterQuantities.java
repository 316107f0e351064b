package kindred.internal.output;

import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;

/** What shallow water shows besides functions of its state, from the companions of its solution. */
final class WaterQuantities {
  static final String BED = "bed";
  static final String LEVEL = "level";
  static final String MAX_DEPTH = "max_depth";
  static final String ARRIVAL_TIME = "arrival_time";
  static final List<String> NAMES = List.of(BED, LEVEL, MAX_DEPTH, ARRIVAL_TIME);

  /** A node that counts for less than this at a point is left out, with its NaN. */
  private static final double ROUND_OFF = 1e-12;

  private final Space space;
  private final double[][] toBernstein;
  private final double[] weights;
  private final double[] bed;

  WaterQuantities(Space space, int components) {
    this.space = space;
    toBernstein = Basis.NODAL.toBernstein(space.element()).toArray2();
    weights = new double[toBernstein.length];
    bed = new double[components];
  }

  /** Writes one value for each name, at the point of an element where the basis is given. */
  void evaluate(Field solution, int element, double[] basis, double depth, double[] out, int at) {
    Field ofBed = solution.companions().get(Solver.BED);
    if (ofBed != null) {
      Polynomials.evaluate(space, ofBed, element, basis, bed);
    }
    out[at] = bed[0];
    out[at + 1] = bed[0] + depth;
    Field flood = solution.companions().get(Solver.FLOOD);
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 0;
      for (int i = 0; i < weights.length; i++) {
        weights[j] += basis[i] * toBernstein[i][j];
      }
    }
    for (int c = 0; c < 2; c++) {
      out[at + 2 + c] = flood == null ? Double.NaN : interpolate(flood, c, element);
    }
  }

  /**
   * Between values at the nodes, and never beyond them. Beside a NaN, the nearest node's stands.
   */
  private double interpolate(Field field, int c, int element) {
    double sum = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int nearest = 0;
    for (int i = 0; i < weights.length; i++) {
      if (Math.abs(weights[i]) > ROUND_OFF) {
        double value = field.values()[field.at(space.node(element, i)) + c];
        sum += weights[i] * value;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      nearest = weights[i] > weights[nearest] ? i : nearest;
    }
    return Double.isNaN(sum)
        ? field.values()[field.at(space.node(element, nearest)) + c]
        : Math.clamp(sum, low, high);
  }
}

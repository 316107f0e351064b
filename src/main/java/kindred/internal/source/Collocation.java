package kindred.internal.source;

import java.util.Arrays;
import kindred.internal.formula.Evaluator;
import java.util.stream.IntStream;
import kindred.internal.kernel.Lanes;
import kindred.internal.element.Subtimes;

/**
 * The Radau IIA equations U_j = g_j + h Σ_l w_jl S(U_l) at one node, where g is what transport alone
 * would give. They damp a fast decay at once, and have order 2s − 1 with s points.
 */
final class Collocation {
  /** Larger systems would be too long as straight-line code. */
  private static final int MOST_WRITTEN_OUT = 18;

  /** Far from its root, a quadratic source lets Newton's method only halve the distance. */
  private static final int MOST_ITERATIONS = 40;

  /** A mode that grows by more than this over the span may have led to a false root. */
  private static final double MOST_GROWTH = 0.9;

  final NewtonLayout layout;
  final double[] in;
  final double[] out;

  private final PointSource source;
  private final Lanes lanes;
  private final double[] points;
  private final Evaluator newton;

  Collocation(PointSource source, Lanes lanes, int count) {
    this.source = source;
    this.lanes = lanes;
    layout = new NewtonLayout(count, source.site.length, lanes.stride(), source.unknowns.length);
    in = new double[layout.inputs()];
    out = new double[layout.growth() + 1];
    Subtimes radau = Subtimes.radau(count);
    points = IntStream.rangeClosed(1, count).mapToDouble(radau::point).toArray();
    double[][] weights = new double[count][];
    Arrays.setAll(weights, j -> Arrays.copyOfRange(radau.weights(j + 1), 1, count + 1));
    newton =
        source.formulas != null && layout.changes() <= MOST_WRITTEN_OUT
            ? SymbolicNewton.compile(source.formulas, layout, weights)
            : new DenseNewton(source, layout, weights);
  }

  /** The share of the span at which point j lies. */
  double point(int j) {
    return points[j];
  }

  /** Begins the equations at the source's node, where it acts at a share of its strength. */
  void begin(double time, double span, double strength) {
    in[NewtonLayout.SPAN] = span * strength;
    for (int j = 0; j < points.length; j++) {
      in[layout.time(j)] = time + points[j] * span;
    }
    for (int k = 1; k < source.site.length; k++) {
      in[layout.site(k)] = source.site[k];
    }
  }

  void setTarget(int j, double[] g, int at) {
    lanes.copy(g, at, in, layout.target(j));
  }

  /** Takes the unknowns of a state as the first guess at every point. */
  void guess(double[] u, int at) {
    for (int p = 0; p < source.unknowns.length; p++) {
      for (int j = 0; j < points.length; j++) {
        in[layout.unknown(j) + p] = u[at + source.unknowns[p]];
      }
    }
  }

  /** Newton's method without damping. Tells whether it has found the root. */
  boolean solve() {
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      findChanges();
      move(1);
      if (!(out[layout.excess()] > 0)) {
        return isSound();
      }
    }
    return false;
  }

  void findChanges() {
    newton.evaluate(in, 0, out, 0);
  }

  /** Whether the changes are finite, and lead to the root that the flow would reach. */
  boolean isSound() {
    return out[layout.excess()] < Double.POSITIVE_INFINITY && out[layout.growth()] < MOST_GROWTH;
  }

  void move(double share) {
    for (int row = 0, first = layout.unknown(0); row < layout.changes(); row++) {
      in[first + row] += share * out[row];
    }
  }

  /** Writes U_j − g_j. */
  void writeChange(int j, double[] change, int at) {
    lanes.clear(change, at);
    for (int p = 0; p < source.unknowns.length; p++) {
      double moved = in[layout.unknown(j) + p] - in[layout.target(j) + source.unknowns[p]];
      for (int c = 0; c < source.basis.length; c++) {
        change[at + c] += source.basis[c][p] * moved;
      }
    }
  }

  /** Writes U_j. An unknown that has become tiny keeps its digits. */
  void writeState(int j, double[] u, int at) {
    state(source, layout, in, j, u, at);
  }

  static void state(PointSource source, NewtonLayout layout, double[] in, int j, double[] u, int at) {
    System.arraycopy(in, layout.target(j), u, at, source.basis.length);
    for (int p = 0; p < source.unknowns.length; p++) {
      double unknown = in[layout.unknown(j) + p];
      double moved = unknown - in[layout.target(j) + source.unknowns[p]];
      for (int c = 0; c < source.basis.length; c++) {
        u[at + c] = c == source.unknowns[p] ? unknown : u[at + c] + source.basis[c][p] * moved;
      }
    }
  }
}

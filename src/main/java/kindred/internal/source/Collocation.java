package kindred.internal.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.element.Subtimes;
import kindred.internal.equation.SourceFormulas;
import kindred.internal.formula.Fieldwise;

/**
 * The Radau IIA equations σ_j = h Σ_l w_jl S(g_l + σ_l) at one node, where g is what transport
 * alone would give, and σ what the source adds. They damp a fast decay at once, and have order 2s −
 * 1 with s points.
 *
 * <p>An iteration of Newton's method reads the fields g_j and then σ_j, and improves the σ_j. Its
 * site is h as thickening leaves it, h itself, the times, and the rest of the source's site. It
 * returns a number that is at most zero once it has converged, and NaN if it has gone astray.
 */
final class Collocation {
  static final int SPAN = 0;
  static final int WHOLE_SPAN = 1;
  static final int FIRST_TIME = 2;

  /** Newton's error is about the square of its last relative change. */
  static final double CONVERGED = 1e-7;

  /** A mode that grows by more than this over the span may have led to a false root. */
  static final double MOST_GROWTH = 0.9;

  /** Larger systems would be too long as straight-line code. */
  private static final int MOST_WRITTEN_OUT = 18;

  /** Far from its root, a quadratic source lets Newton's method only halve the distance. */
  private static final int MOST_ITERATIONS = 40;

  /** Whether the σ_j must hold a guess. */
  final boolean iterates;

  /** Those of the last solve. */
  int iterations;

  private final PointSource source;
  private final double[] points;
  private final Fieldwise newton;
  private final double[] site;
  private final double[][] fields;
  private final double[][] changes;

  Collocation(PointSource source, int count) {
    this.source = source;
    Subtimes radau = Subtimes.radau(count);
    points = IntStream.rangeClosed(1, count).mapToDouble(radau::point).toArray();
    double[][] weights = new double[count][];
    Arrays.setAll(weights, j -> Arrays.copyOfRange(radau.weights(j + 1), 1, count + 1));
    site = new double[FIRST_TIME + count + source.site.length - 1];
    fields = new double[2 * count][];
    changes = new double[count][];
    SourceFormulas formulas =
        count * source.unknowns.length <= MOST_WRITTEN_OUT ? source.formulas : null;
    newton =
        formulas == null
            ? new DenseNewton(source, weights)
            : SymbolicNewton.compile(formulas, weights, site.length);
    iterates = formulas == null || !formulas.isDecoupledAndLinear();
  }

  /** The share of the span at which point j lies. */
  double point(int j) {
    return points[j];
  }

  void begin(double time, double span) {
    site[WHOLE_SPAN] = span;
    for (int j = 0; j < points.length; j++) {
      site[FIRST_TIME + j] = time + points[j] * span;
    }
  }

  /** Takes the fields of g_j and σ_j. */
  void use(int j, double[] target, double[] change) {
    fields[j] = target;
    fields[points.length + j] = change;
    changes[j] = change;
  }

  /** Goes to the source's node, where it acts at a share of its strength. */
  void follow(double strength) {
    site[SPAN] = site[WHOLE_SPAN] * strength;
    for (int k = 1; k < source.site.length; k++) {
      site[FIRST_TIME + points.length + k - 1] = source.site[k];
    }
  }

  /** Newton's method without damping. Tells whether it has found the root. */
  boolean solve(int at) {
    double excess = iterate(at);
    for (iterations = 1; excess > 0 && iterations < MOST_ITERATIONS; iterations++) {
      excess = iterate(at);
    }
    return excess <= 0;
  }

  double iterate(int at) {
    return newton.evaluate(fields, at, site, changes, at);
  }
}

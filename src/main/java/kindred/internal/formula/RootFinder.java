package kindred.internal.formula;

import java.util.List;

/** Evaluates one {@code root(s, function, low, high)} in a bounded number of steps. */
final class RootFinder {
  private static final int MAX_STEPS = 300;

  private final Evaluator function;
  private final int unknown;

  /** How many of the other variables must be copied. */
  private final int known;

  private final double[] variables;
  private final double[] value = new double[1];

  RootFinder(Expression root) {
    function = Evaluator.of(List.of(root.arguments[2]));
    unknown = (int) root.value;
    known = root.arguments[2].variables.previousSetBit(unknown - 1) + 1;
    variables = new double[unknown + 1];
  }

  /** A zero between the ends, or NaN if the function has the same sign at both. */
  double solve(double low, double high, double[] in, int inAt) {
    System.arraycopy(in, inAt, variables, 0, known);
    double atLow = valueAt(low);
    double atHigh = valueAt(high);
    if (atLow == 0 || atHigh == 0) {
      return atLow == 0 ? low : high;
    }
    return Math.signum(atLow) == -Math.signum(atHigh)
        ? narrow(low, atLow, high, atHigh)
        : Double.NaN;
  }

  /** The Illinois rule, with a bisection whenever three steps have not halved the bracket. */
  private double narrow(double kept, double atKept, double latest, double atLatest) {
    double checkedWidth = Math.abs(latest - kept);
    for (int step = 1; step <= MAX_STEPS; step++) {
      double width = Math.abs(latest - kept);
      if (atLatest == 0 || width <= Math.ulp(latest)) {
        break;
      }
      double next = latest + (kept - latest) * (atLatest / (atLatest - atKept));
      boolean slow = step % 4 == 0 && width > 0.5 * checkedWidth;
      if (next == latest && Double.isFinite(atKept)) {
        next = Math.nextAfter(latest, kept);
      }
      if (slow || !(Math.min(kept, latest) < next && next < Math.max(kept, latest))) {
        next = 0.5 * kept + 0.5 * latest;
      }
      if (step % 4 == 0) {
        checkedWidth = slow ? 0.5 * width : width;
      }
      double atNext = valueAt(next);
      if (Double.isNaN(atNext)) {
        return Double.NaN;
      }
      if ((atNext < 0) == (atLatest < 0)) {
        atKept *= 0.5;
      } else {
        kept = latest;
        atKept = atLatest;
      }
      latest = next;
      atLatest = atNext;
    }
    return latest;
  }

  private double valueAt(double s) {
    variables[unknown] = s;
    function.evaluate(variables, 0, value, 0);
    return value[0];
  }
}

package kindred.internal.formula;

import java.util.List;

/**
 * Tells how sharply formulas of place and time vary over a box, so that no pulse or jump can hide
 * between samples. It judges each function in the formulas by how far its argument moves, on that
 * function's own scale, so it needs no scale for the values. See {@link Features}.
 *
 * <p>A result well below one means that the formulas are close to polynomials of low degree there.
 * It is infinite where they switch between branches. An instance serves one thread at a time.
 */
public final class Sharpness {
  /** That of formulas which have no features. */
  public static final Sharpness NONE = new Sharpness(List.of(), 0, 1, 2);

  /** So many features are compiled together, which keeps each class within the JVM's limits. */
  private static final int GROUP = 32;

  private final Features.Variables variables;
  private final Evaluator[] inSpace;
  private final Evaluator[] inTime;
  private final boolean travels;
  private final double[] ends;
  private final double[] value = new double[1];

  /** For formulas in which x, y and t are the variables of these indices. */
  public Sharpness(List<Expression> formulas, int x, int y, int t) {
    variables = new Features.Variables(x, y, t);
    Features features = new Features(formulas, variables);
    inSpace = compile(features.inSpace());
    inTime = compile(features.inTime());
    travels = features.travel();
    ends = new double[variables.count()];
  }

  public boolean hasFeaturesInSpace() {
    return inSpace.length > 0;
  }

  public boolean hasFeaturesInTime() {
    return inTime.length > 0;
  }

  /** Whether {@link #inTime} depends on the box. */
  public boolean travels() {
    return travels;
  }

  /** The sharpness over a box {x₀, x₁, y₀, y₁}, at its worst from one time to another. */
  public double inSpace(double[] box, double from, double to) {
    return largest(inSpace, box, from, to);
  }

  /**
   * The sharpness from one time to another. A feature that the box does not resolve counts by how
   * much of the box it crosses.
   */
  public double inTime(double[] box, double from, double to) {
    return largest(inTime, box, from, to);
  }

  private double largest(Evaluator[] groups, double[] box, double from, double to) {
    double largest = 0;
    for (Evaluator group : groups) {
      setRange(variables.x(), box[0], box[1]);
      setRange(variables.y(), box[2], box[3]);
      setRange(variables.t(), from, to);
      group.evaluate(ends, 0, value, 0);
      largest = Math.max(largest, value[0]);
    }
    return largest;
  }

  private void setRange(int variable, double low, double high) {
    ends[variable] = low;
    ends[variables.upperEnd(variable)] = high;
  }

  private static Evaluator[] compile(List<Expression> measures) {
    Evaluator[] groups = new Evaluator[Math.ceilDiv(measures.size(), GROUP)];
    for (int g = 0; g < groups.length; g++) {
      Expression largest = measures.getFirst().constant(0);
      for (Expression measure :
          measures.subList(g * GROUP, Math.min(measures.size(), (g + 1) * GROUP))) {
        // A comparison passes over NaN, where a function is undefined.
        largest = largest.apply(Operation.LESS, measure).select(measure, largest);
      }
      groups[g] = Evaluator.of(List.of(largest));
    }
    return groups;
  }
}

package kindred.internal.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Combination;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.StateSpace;
import kindred.internal.time.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The means over time of the conserved and the primitive variables at the nodes, by the trapezoidal
 * rule.
 */
final class TimeAverage {
  private static final String ASKED = "average_asked";
  private static final String FROM = "average_from";

  /** The integrals of the conserved variables, and of the primitive ones, in the working basis. */
  final double[][] integrals;

  private final StateSpace states;
  private final Equation equation;
  private final double asked;

  /** The values that the next step starts from. */
  private final double[] last;

  private final double[] primitive;
  private double from;
  private double time;

  TimeAverage(StateSpace states, Equation equation, double asked) {
    this.states = states;
    this.equation = equation;
    this.asked = asked;
    integrals = states.newFields(2);
    last = states.newField();
    primitive = new double[states.lanes().stride()];
  }

  /** A checkpoint of another average, or of none, starts this one afresh. */
  void resume(Map<String, Double> stored, double now, double[] values) {
    boolean continues = stored.getOrDefault(ASKED, Double.NaN) == asked;
    from = continues ? Objects.requireNonNull(stored.get(FROM)) : Math.max(asked, now);
    if (!continues) {
      Arrays.stream(integrals).forEach(field -> Arrays.fill(field, 0));
    }
    time = now;
    System.arraycopy(values, 0, last, 0, last.length);
  }

  void store(Map<String, Double> numbers) {
    numbers.put(ASKED, asked);
    numbers.put(FROM, from);
  }

  /** Takes the values at the end of a step, of which only the part after the start counts. */
  void record(double[] values, double end) {
    if (end > from) {
      double span = end - Math.max(time, from);
      double early = span * span / (2 * (end - time));
      add(early, last);
      add(span - early, values);
    }
    time = end;
    System.arraycopy(values, 0, last, 0, last.length);
  }

  /** Null until some time has been averaged over. */
  Solver.@Nullable Average result() {
    if (time <= from) {
      return null;
    }
    double[][] means = states.newFields(2);
    for (int k = 0; k < means.length; k++) {
      states.toBernstein(integrals[k], means[k]);
      new Combination().add(1 / (time - from), means[k]).into(means[k]);
    }
    return new Solver.Average(from, states.view(means[0]), states.view(means[1]));
  }

  private void add(double weight, double[] values) {
    Lanes lanes = states.lanes();
    for (int at = Lanes.ORIGIN; at < states.length(); at += lanes.stride()) {
      equation.toPrimitive(values, at, primitive);
      lanes.addScaled(weight, values, at, integrals[0], at);
      lanes.addScaled(weight, primitive, 0, integrals[1], at);
    }
  }
}

package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/**
 * Seeded states on which to try a typed-in flux. An identity between smooth formulas that holds on
 * them holds everywhere. A state has a time and a position too, where {@link Symbols} puts them.
 */
final class RandomStates {
  static final int SAMPLES = 96;
  static final int LENGTH = Symbols.POSITION + 2;

  private final int size;
  private final Predicate<double[]> hasFlux;

  RandomStates(SymbolicFlux flux) {
    size = flux.size();
    hasFlux = areFinite(flux.formulas());
  }

  /** Compiles formulas into a function of such a state. */
  static Function<double[], double[]> values(List<Expression> formulas) {
    Evaluator compiled = Evaluator.of(formulas);
    return state -> {
      double[] values = new double[formulas.size()];
      compiled.evaluate(state, 0, values, 0);
      return values;
    };
  }

  static Predicate<double[]> areFinite(List<Expression> formulas) {
    Function<double[], double[]> values = values(formulas);
    return state -> Arrays.stream(values.apply(state)).allMatch(Double::isFinite);
  }

  static Predicate<double[]> arePositive(List<Constraint> constraints) {
    Function<double[], double[]> values =
        values(constraints.stream().map(Constraint::value).toList());
    return state -> Arrays.stream(values.apply(state)).allMatch(value -> value > 0);
  }

  boolean hasFlux(double[] state) {
    return hasFlux.test(state);
  }

  /** Those of so many states that have a flux. Every third spans ten orders of magnitude. */
  Stream<double[]> among(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(n -> draw(random, n, n % 3 == 0)).filter(hasFlux);
  }

  /** States of order one, whose flux loses few digits; others follow if those have no flux. */
  Stream<double[]> moderateFirst() {
    Random random = new Random(2);
    return IntStream.range(0, SAMPLES * SAMPLES)
        .mapToObj(n -> draw(random, n, n >= SAMPLES * SAMPLES / 2))
        .filter(hasFlux);
  }

  /** Every second state is positive. */
  private double[] draw(Random random, int n, boolean wide) {
    double[] state = new double[LENGTH];
    double spread = wide ? 12 : 2;
    for (int i = 0; i < size; i++) {
      double sign = n % 2 == 0 || random.nextBoolean() ? 1 : -1;
      state[i] = sign * StrictMath.exp(spread * (2 * random.nextDouble() - 1));
    }
    for (int i = Symbols.TIME; i < LENGTH; i++) {
      state[i] = Math.abs(state[i % size]) * i % 1;
    }
    return state;
  }
}

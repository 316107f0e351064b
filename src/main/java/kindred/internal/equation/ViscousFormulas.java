package kindred.internal.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Partial;

/**
 * A {@link ViscousFlux} as formulas, in the {@link Symbols} and the derivatives of the conserved
 * variables.
 *
 * @param fluxes by axis and variable
 */
record ViscousFormulas(List<List<Expression>> fluxes, Expression diffusivity) {
  private static final int FIRST_SLOPE = Symbols.TIME + ViscousFlux.SLOPES;

  /** The symbol for the derivative of one of so many conserved variables. */
  static Expression slope(Expression family, int axis, int component, int components) {
    return family.variable(FIRST_SLOPE + axis * components + component);
  }

  /**
   * From the formulas along each axis in turn, whose calls of ddx and ddy follow the chain rule.
   */
  static ViscousFormulas of(List<Expression> terms, List<Partial> partials, int dimension) {
    int size = terms.size() / dimension;
    Expression family = terms.getFirst();
    Map<Integer, Expression> derivatives = new HashMap<>();
    for (Partial partial : partials) {
      Expression sum = partial.of().derivative(Symbols.POSITION + partial.axis());
      for (int c = 0; c < size; c++) {
        sum = sum.plus(partial.of().derivative(c).times(slope(family, partial.axis(), c, size)));
      }
      derivatives.put(partial.variable(), sum);
    }
    List<Expression> all =
        Expression.substituted(terms, family, v -> derivatives.getOrDefault(v, family.variable(v)))
            .stream()
            .map(term -> size > 1 ? term.withReciprocals() : term)
            .toList();
    List<List<Expression>> fluxes =
        IntStream.range(0, dimension)
            .mapToObj(axis -> all.subList(axis * size, (axis + 1) * size))
            .toList();
    return new ViscousFormulas(fluxes, diffusivity(fluxes));
  }

  /** The unit vectors along which a law's diffusivity is sought. */
  static double[][] directions(int dimension) {
    double half = Math.sqrt(0.5);
    return dimension == 1
        ? new double[][] {{1}}
        : new double[][] {{1, 0}, {0, 1}, {half, half}, {half, -half}};
  }

  /**
   * The eigenvalues of B = ∂(V·n)/∂(∂u/∂n) are real and not negative, so √(tr B²) is little more
   * than the largest, whatever the units of the variables. A clearly negative trace is given
   * instead.
   */
  private static Expression diffusivity(List<List<Expression>> fluxes) {
    int size = fluxes.getFirst().size();
    Expression zero = fluxes.getFirst().getFirst().constant(0);
    Expression largest = zero;
    Expression backwards = zero;
    for (double[] normal : directions(fluxes.size())) {
      Expression squares = zero;
      Expression trace = zero;
      for (int i = 0; i < size; i++) {
        trace = trace.plus(entry(fluxes, normal, i, i));
        for (int j = 0; j < size; j++) {
          squares = squares.plus(entry(fluxes, normal, i, j).times(entry(fluxes, normal, j, i)));
        }
      }
      largest = largest.max(squares.abs());
      backwards = backwards.max(trace.negated());
    }
    return largest.sqrt().minus(backwards.times(2));
  }

  private static Expression entry(
      List<List<Expression>> fluxes, double[] normal, int row, int column) {
    int size = fluxes.getFirst().size();
    Expression sum = fluxes.getFirst().getFirst().constant(0);
    for (int a = 0; a < normal.length; a++) {
      for (int b = 0; b < normal.length; b++) {
        sum =
            sum.plus(
                fluxes
                    .get(a)
                    .get(row)
                    .derivative(FIRST_SLOPE + b * size + column)
                    .times(normal[a] * normal[b]));
      }
    }
    return sum;
  }

  List<Expression> all() {
    return fluxes.stream().flatMap(List::stream).toList();
  }

  boolean readsSite() {
    return all().stream().anyMatch(term -> term.reads(v -> v >= Symbols.TIME && v < FIRST_SLOPE));
  }

  /** What tells them from others, in a law's description. */
  String fingerprint() {
    return Long.toHexString(Expression.fingerprint(all()));
  }
}

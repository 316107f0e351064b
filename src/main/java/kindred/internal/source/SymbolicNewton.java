package kindred.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kindred.internal.equation.SourceFormulas;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Fieldwise;
import kindred.internal.formula.Pointwise;

/**
 * Writes out an iteration of a {@link Collocation} as straight-line code, in which the zeros of the
 * Jacobian drop out. The elimination needs no pivoting while no mode grows faster than the span.
 */
final class SymbolicNewton {
  private final SourceFormulas source;
  private final double[][] weights;
  private final int siteLength;
  private final int components;
  private final int r;
  private final boolean linear;
  private final Expression zero = Expression.first().constant(0);

  /** I − h W⊗J, with the right-hand side h W S − σ as its last column. */
  private final Expression[][] system;

  private SymbolicNewton(SourceFormulas source, double[][] weights, int siteLength) {
    this.source = source;
    this.weights = weights;
    this.siteLength = siteLength;
    components = source.basis.length;
    r = source.unknowns.length;
    linear = source.isDecoupledAndLinear();
    system = new Expression[weights.length * r][weights.length * r + 1];
  }

  static Fieldwise compile(SourceFormulas source, double[][] weights, int siteLength) {
    return new SymbolicNewton(source, weights, siteLength).iteration();
  }

  private Fieldwise iteration() {
    Expression growth = fillSystem();
    Expression[] steps = solve();
    Expression excess = zero;
    Expression sum = zero;
    List<List<Expression>> changes = new ArrayList<>();
    for (int row = 0; row < steps.length; row++) {
      Expression size = target(row / r, source.unknowns[row % r]).abs().plus(change(row).abs());
      excess =
          linear ? zero : excess.max(steps[row].abs().minus(size.times(Collocation.CONVERGED)));
      sum = sum.plus(steps[row]);
    }
    for (int j = 0; j < weights.length; j++) {
      int point = j;
      IntFunction<Expression> next = row -> change(row).plus(steps[row]);
      changes.add(
          IntStream.range(0, components).mapToObj(c -> alongBasis(point, c, next)).toList());
    }
    Expression room = zero.constant(Collocation.MOST_GROWTH).minus(growth);
    return Fieldwise.of(siteLength, changes, excess.whereFinite(sum).wherePositive(room));
  }

  /** Returns h times the largest trace of the Jacobian. */
  private Expression fillSystem() {
    int last = system.length;
    for (int row = 0; row < last; row++) {
      system[row][last] = zero.minus(change(row));
    }
    List<Expression> traces = new ArrayList<>();
    for (int l = 0; l < weights.length; l++) {
      List<Expression> values = timesSpan(source.values, l);
      List<Expression> jacobian = timesSpan(source.jacobian, l);
      for (int row = 0; row < last; row++) {
        double weight = weights[row / r][l];
        system[row][last] = system[row][last].plus(values.get(row % r).times(weight));
        for (int q = 0; q < r; q++) {
          Expression identity = zero.constant(row == l * r + q ? 1 : 0);
          system[row][l * r + q] = identity.minus(jacobian.get(row % r * r + q).times(weight));
        }
      }
      traces.add(
          IntStream.range(0, r)
              .mapToObj(p -> jacobian.get(p * r + p))
              .reduce(zero, Expression::plus));
    }
    return traces.stream().distinct().reduce(Expression::max).orElseThrow();
  }

  private Expression[] solve() {
    int last = system.length;
    for (int pivot = 0; pivot < last; pivot++) {
      Expression inverse = system[pivot][pivot].reciprocal();
      for (int column = pivot + 1; column <= last; column++) {
        system[pivot][column] = system[pivot][column].times(inverse);
        for (int row = pivot + 1; row < last; row++) {
          system[row][column] =
              system[row][column].minus(system[row][pivot].times(system[pivot][column]));
        }
      }
    }
    Expression[] steps = new Expression[last];
    for (int row = last - 1; row >= 0; row--) {
      steps[row] = system[row][last];
      for (int column = row + 1; column < last; column++) {
        steps[row] = steps[row].minus(system[row][column].times(steps[column]));
      }
    }
    return steps;
  }

  /** Formulas of the source at point j. */
  private List<Expression> timesSpan(List<Expression> formulas, int j) {
    List<Expression> atPoint =
        Expression.substituted(formulas, zero, variable -> meaning(variable, j));
    return IntStream.range(0, atPoint.size())
        .mapToObj(k -> atPoint.get(k).withReciprocals().times(span(k * r / atPoint.size())))
        .toList();
  }

  /** Thickening spares an unknown that plays no part in a runaway. */
  private Expression span(int unknown) {
    return zero.variable(
        source.dependsOnItself(unknown) ? Collocation.SPAN : Collocation.WHOLE_SPAN);
  }

  private Expression meaning(int variable, int j) {
    int ofSite = variable - Pointwise.FIRST_OF_SITE;
    return ofSite >= 0
        ? zero.variable(
            ofSite == 0
                ? Collocation.FIRST_TIME + j
                : Collocation.FIRST_TIME + weights.length + ofSite - 1)
        : target(j, variable).plus(alongBasis(j, variable, this::change));
  }

  /** A variable's change at point j, from those of the unknowns. */
  private Expression alongBasis(int j, int c, IntFunction<Expression> ofRow) {
    return IntStream.range(0, r)
        .mapToObj(p -> ofRow.apply(j * r + p).times(source.basis[c][p]))
        .reduce(zero, Expression::plus);
  }

  /** A linear equation needs no guess. */
  private Expression change(int row) {
    return linear ? zero : target(weights.length + row / r, source.unknowns[row % r]);
  }

  private Expression target(int j, int c) {
    return zero.variable(siteLength + j * components + c);
  }
}

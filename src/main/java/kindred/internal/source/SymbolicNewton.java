package kindred.internal.source;

import java.util.ArrayList;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Objects;
import kindred.internal.formula.Pointwise;
import kindred.internal.equation.SourceFormulas;

/**
 * Writes out a Newton iteration as straight-line code, in which the zeros of the Jacobian drop out.
 * The elimination needs no pivoting while no mode grows faster than the span.
 */
final class SymbolicNewton {
  private final SourceFormulas source;
  private final NewtonLayout layout;
  private final Expression zero = Expression.first().constant(0);

  /** I − h W⊗J, with the right-hand side g + h W S − U as its last column. */
  private final Expression[][] system;

  private SymbolicNewton(SourceFormulas source, NewtonLayout layout) {
    this.source = source;
    this.layout = layout;
    system = new Expression[layout.changes()][layout.changes() + 1];
  }

  static Evaluator compile(SourceFormulas source, NewtonLayout layout, double[][] weights) {
    return Evaluator.of(new SymbolicNewton(source, layout).iteration(weights));
  }

  private List<Expression> iteration(double[][] weights) {
    int r = layout.unknowns();
    int last = system.length;
    for (int row = 0; row < last; row++) {
      system[row][last] = target(row).minus(unknown(row));
    }
    Expression growth = null;
    for (int l = 0; l < layout.points(); l++) {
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
      Expression trace =
          IntStream.range(0, r).mapToObj(p -> jacobian.get(p * r + p)).reduce(zero, Expression::plus);
      growth = growth == null ? trace : growth.max(trace);
    }
    List<Expression> outputs = new ArrayList<>(List.of(solve()));
    Expression excess = zero;
    for (int row = 0; row < last && !source.isDecoupledAndLinear(); row++) {
      Expression size = target(row).abs().plus(unknown(row).abs());
      excess = excess.max(outputs.get(row).abs().minus(size.times(NewtonLayout.CONVERGED)));
    }
    outputs.add(excess.whereFinite(outputs.stream().reduce(zero, Expression::plus)));
    outputs.add(Objects.requireNonNull(growth));
    return outputs;
  }

  private Expression[] solve() {
    int last = system.length;
    for (int pivot = 0; pivot < last; pivot++) {
      Expression inverse = system[pivot][pivot].reciprocal();
      for (int column = pivot + 1; column <= last; column++) {
        system[pivot][column] = system[pivot][column].times(inverse);
        for (int row = pivot + 1; row < last; row++) {
          system[row][column] = system[row][column].minus(system[row][pivot].times(system[pivot][column]));
        }
      }
    }
    Expression[] changes = new Expression[last];
    for (int row = last - 1; row >= 0; row--) {
      changes[row] = system[row][last];
      for (int column = row + 1; column < last; column++) {
        changes[row] = changes[row].minus(system[row][column].times(changes[column]));
      }
    }
    return changes;
  }

  /** Formulas of the source at point j. */
  private List<Expression> timesSpan(List<Expression> formulas, int j) {
    return Expression.substituted(formulas, zero, variable -> meaning(variable, j)).stream()
        .map(zero.variable(NewtonLayout.SPAN)::times)
        .toList();
  }

  private Expression meaning(int variable, int j) {
    int ofSite = variable - Pointwise.FIRST_OF_SITE;
    if (ofSite >= 0) {
      return zero.variable(ofSite == 0 ? layout.time(j) : layout.site(ofSite));
    }
    Expression value = zero.variable(layout.target(j) + variable);
    for (int p = 0, row = j * layout.unknowns(); p < layout.unknowns(); p++, row++) {
      if (source.unknowns[p] == variable) {
        return unknown(row);
      }
      value = value.plus(unknown(row).minus(target(row)).times(source.basis[variable][p]));
    }
    return value;
  }

  private Expression unknown(int row) {
    return zero.variable(layout.unknown(0) + row);
  }

  private Expression target(int row) {
    int r = layout.unknowns();
    return zero.variable(layout.target(row / r) + source.unknowns[row % r]);
  }
}

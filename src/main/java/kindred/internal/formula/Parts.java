package kindred.internal.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Takes formulas apart, so that their parts can be examined whatever names they were given. */
public final class Parts {
  private Parts() {}

  /** Every subexpression, each after its own parts. */
  public static List<Expression> of(List<Expression> formulas) {
    return Expression.closure(formulas);
  }

  /** The factors of whatever is divided by, raised to a power or has its logarithm taken. */
  public static List<Expression> possiblePoles(List<Expression> formulas) {
    Set<Expression> found = new LinkedHashSet<>();
    for (Expression node : of(formulas).reversed()) {
      switch (node.operation) {
        case DIVIDE -> found.add(node.arguments[1]);
        case POW, LOG -> found.add(node.arguments[0]);
        default -> {}
      }
      if (node.operation == Operation.MULTIPLY && found.remove(node)) {
        found.addAll(List.of(node.arguments));
      }
    }
    return of(formulas).stream().filter(found::contains).toList();
  }

  /** The same formula with a in place of each max(a, constant). */
  public static Expression withoutFloors(Expression formula) {
    return formula.replacing(
        node ->
            node.operation == Operation.MAX
                && (node.arguments[0].isConstant() || node.arguments[1].isConstant()),
        node -> withoutFloors(node.arguments[node.arguments[0].isConstant() ? 1 : 0]));
  }
}

package kindred.internal.formula;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * A call of ddx or ddy. In the formula that holds it, a variable of its own stands for its value.
 *
 * @param of the quantity that is differentiated
 */
public record Partial(int variable, int axis, Expression of) {
  private enum Kind {
    ZERO,
    FREE,
    LINEAR,
    OTHER
  }

  /** Whether a formula is zero, or a sum of terms that each have one derivative as a factor. */
  public static boolean isLinear(Expression formula, List<Partial> partials) {
    IntPredicate isPartial = v -> partials.stream().anyMatch(partial -> partial.variable == v);
    Kind[] kinds = new Kind[formula.id + 1];
    for (Expression node : Expression.closure(List.of(formula))) {
      kinds[node.id] =
          node.reads(isPartial) ? kind(node, kinds) : node.is(0) ? Kind.ZERO : Kind.FREE;
    }
    return kinds[formula.id] == Kind.ZERO || kinds[formula.id] == Kind.LINEAR;
  }

  private static Kind kind(Expression node, Kind[] kinds) {
    if (node.operands() == 0) {
      return Kind.LINEAR;
    }
    Kind a = kinds[node.arguments[0].id];
    Kind b = kinds[node.arguments[node.operands() - 1].id];
    boolean linear =
        switch (node.operation) {
          case ADD, SUBTRACT, NEGATE -> isTerm(a) && isTerm(b);
          case MULTIPLY -> (a == Kind.LINEAR && isFactor(b)) || (isFactor(a) && b == Kind.LINEAR);
          case DIVIDE -> a == Kind.LINEAR && isFactor(b);
          case SELECT -> isFactor(a) && isTerm(kinds[node.arguments[1].id]) && isTerm(b);
          default -> false;
        };
    return linear ? Kind.LINEAR : Kind.OTHER;
  }

  private static boolean isTerm(Kind kind) {
    return kind == Kind.LINEAR || kind == Kind.ZERO;
  }

  private static boolean isFactor(Kind kind) {
    return kind == Kind.FREE || kind == Kind.ZERO;
  }
}

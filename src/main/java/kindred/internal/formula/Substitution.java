package kindred.internal.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Rebuilds an expression with some of its parts replaced. */
final class Substitution {
  private Substitution() {}

  /** Nothing inside a replaced part is looked at. Loops serve, since a long sum is very deep. */
  static Expression of(
      Expression whole, Predicate<Expression> which, UnaryOperator<Expression> replacement) {
    List<Expression> nodes = Expression.closure(List.of(whole));
    BitSet reached = new BitSet();
    BitSet replaced = new BitSet();
    reached.set(whole.id);
    for (Expression node : nodes.reversed()) {
      replaced.set(node.id, reached.get(node.id) && which.test(node));
      for (int i = 0; reached.get(node.id) && !replaced.get(node.id) && i < node.operands(); i++) {
        reached.set(node.arguments[i].id);
      }
    }
    Expression[] rebuilt = new Expression[whole.id + 1];
    for (Expression node : nodes) {
      if (replaced.get(node.id)) {
        rebuilt[node.id] = replacement.apply(node);
      } else if (node.operands() == 0 || node.operation == Operation.ROOT) {
        rebuilt[node.id] = node;
      } else if (reached.get(node.id)) {
        Expression[] arguments = new Expression[node.operands()];
        Arrays.setAll(arguments, i -> rebuilt[node.arguments[i].id]);
        rebuilt[node.id] = node.graph.apply(node.operation, arguments);
      }
    }
    return rebuilt[whole.id];
  }

  static List<Expression> into(
      Graph graph, List<Expression> formulas, IntFunction<Expression> variables) {
    Map<Integer, Expression> rebuilt = new HashMap<>();
    Function<Expression, Expression> done = node -> Objects.requireNonNull(rebuilt.get(node.id));
    for (Expression node : Expression.closure(formulas)) {
      rebuilt.put(
          node.id,
          switch (node.operation) {
            case CONSTANT -> graph.constant(node.value);
            case VARIABLE -> variables.apply((int) node.value);
            default ->
                graph.apply(
                    node.operation,
                    Arrays.stream(node.arguments).map(done).toArray(Expression[]::new));
          });
    }
    return formulas.stream().map(done).toList();
  }
}

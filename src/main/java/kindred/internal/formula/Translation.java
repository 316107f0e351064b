package kindred.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Carries expressions over into another {@link Algebra}, operation by operation. */
public final class Translation {
  private Translation() {}

  /** Whether an algebra has every operation that the expressions use. */
  public static boolean isPossible(List<Expression> expressions) {
    return Expression.closure(expressions).stream()
        .allMatch(
            node ->
                switch (node.operation) {
                  case CONSTANT, VARIABLE, ADD, SUBTRACT, MULTIPLY, DIVIDE -> true;
                  case NEGATE, SQRT, MAX, MIN, ABS -> true;
                  default -> false;
                });
  }

  /** The results have the same bits as the compiled expressions give. */
  public static <T> List<T> of(List<Expression> expressions, Algebra<T> algebra) {
    Map<Integer, T> done = new HashMap<>();
    Function<Expression, T> translated = node -> Objects.requireNonNull(done.get(node.id));
    for (Expression node : Expression.closure(expressions)) {
      done.put(node.id, step(node, Stream.of(node.arguments).map(translated).toList(), algebra));
    }
    return expressions.stream().map(translated).toList();
  }

  private static <T> T step(Expression node, List<T> operands, Algebra<T> algebra) {
    if (operands.isEmpty()) {
      return node.isConstant() ? algebra.constant(node.value) : algebra.variable((int) node.value);
    }
    T a = operands.getFirst();
    T b = operands.getLast();
    UnaryOperator<T> minus = operand -> algebra.multiply(algebra.constant(-1), operand);
    return switch (node.operation) {
      case ADD -> algebra.add(a, b);
      case SUBTRACT -> algebra.subtract(a, b);
      case MULTIPLY -> algebra.multiply(a, b);
      case DIVIDE -> algebra.divide(a, b);
      case SQRT -> algebra.sqrt(a);
      case NEGATE -> minus.apply(a);
      case MAX -> algebra.max(a, b);
      case MIN -> minus.apply(algebra.max(minus.apply(a), minus.apply(b)));
      case ABS -> algebra.max(a, minus.apply(a));
      default -> throw new IllegalArgumentException(node.operation.name());
    };
  }
}

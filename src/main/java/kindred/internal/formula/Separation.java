package kindred.internal.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a sum of products D_k G_k and a rest. Each D_k is data: it reads the position, and
 * at most the time besides. Whatever can be is moved into G_k, so that most D_k never change.
 */
public final class Separation {
  /** A part that would have more products than this is left whole. */
  private static final int MOST_PRODUCTS = 8;

  /** From each D to its G. The rest has the constant one for its D. */
  private final Map<Expression, Expression> products = new LinkedHashMap<>();

  private final Expression one;

  private Separation(Expression any) {
    one = any.constant(1);
  }

  /** Takes the test for the position's variables, and the index of the time. */
  public static Separation of(Expression formula, IntPredicate position, int time) {
    Separation[] parts = new Separation[formula.id + 1];
    for (Expression node : Expression.closure(List.of(formula))) {
      boolean isData = node.reads(position) && !node.reads(position.negate().and(v -> v != time));
      Separation split =
          node.reads(position) && node.reads(position.negate()) ? split(node, parts) : null;
      if (split == null || split.products.size() > MOST_PRODUCTS) {
        Expression unit = node.constant(1);
        split =
            isData ? new Separation(node).add(node, unit) : new Separation(node).add(unit, node);
      }
      parts[node.id] = split;
    }
    return parts[formula.id];
  }

  /** From each D_k to its G_k. */
  public Map<Expression, Expression> products() {
    Map<Expression, Expression> ofData = new LinkedHashMap<>(products);
    ofData.keySet().removeIf(Expression::isConstant);
    return ofData;
  }

  Expression rest() {
    return products.getOrDefault(one, one.constant(0));
  }

  /** Null if the node is not linear in the data of its arguments. */
  private static @Nullable Separation split(Expression node, Separation[] parts) {
    if (node.operands() == 0) {
      return null;
    }
    Separation a = parts[node.arguments[0].id];
    Separation b = parts[node.arguments[node.operands() - 1].id];
    Separation sum = new Separation(node);
    return switch (node.operation) {
      case ADD -> sum.addAll(a, 1).addAll(b, 1);
      case SUBTRACT -> sum.addAll(a, 1).addAll(b, -1);
      case NEGATE -> sum.addAll(a, -1);
      case MULTIPLY -> sum.addPairs(a, b, Expression::times);
      case DIVIDE ->
          b.products.size() == 1 ? sum.addPairs(a, b, (p, q) -> q.is(1) ? p : p.over(q)) : null;
      case SELECT -> a.products.size() == 1 ? choice(a, parts[node.arguments[1].id], b) : null;
      default -> null;
    };
  }

  /** With χ(c) one where c is not zero: if(c, p, q) = χ p + q − χ q, and χ(D G) = χ(D) χ(G). */
  private static Separation choice(Separation condition, Separation then, Separation otherwise) {
    Expression zero = condition.one.constant(0);
    BinaryOperator<Expression> where = (test, value) -> test.select(value, zero);
    Separation untaken = new Separation(zero).addPairs(condition, otherwise, where);
    return new Separation(zero)
        .addPairs(condition, then, where)
        .addAll(otherwise, 1)
        .addAll(untaken, -1);
  }

  private Separation addPairs(Separation a, Separation b, BinaryOperator<Expression> operation) {
    a.products.forEach(
        (data, factor) ->
            b.products.forEach(
                (otherData, otherFactor) ->
                    add(operation.apply(data, otherData), operation.apply(factor, otherFactor))));
    return this;
  }

  private Separation addAll(Separation other, double sign) {
    other.products.forEach((data, factor) -> add(data, factor.times(sign)));
    return this;
  }

  private Separation add(Expression data, Expression factor) {
    if (!factor.is(0)) {
      products.merge(data, factor, Expression::plus);
    }
    return this;
  }
}

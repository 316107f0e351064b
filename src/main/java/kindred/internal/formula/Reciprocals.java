package kindred.internal.formula;

import java.util.List;

/** Turns quotients into products with a reciprocal, which all that divide by the same can share. */
final class Reciprocals {
  private Reciprocals() {}

  static Expression in(Expression function) {
    Expression[] rewritten = new Expression[function.id + 1];
    for (Expression node : Expression.closure(List.of(function))) {
      Expression[] arguments = new Expression[node.operands()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = rewritten[node.arguments[i].id];
      }
      rewritten[node.id] =
          switch (node.operation) {
            case CONSTANT, VARIABLE, ROOT -> node;
            case DIVIDE -> quotient(arguments[0], arguments[1]);
            default -> node.graph.apply(node.operation, arguments);
          };
    }
    return rewritten[function.id];
  }

  private static Expression quotient(Expression numerator, Expression denominator) {
    if (denominator.operation == Operation.MULTIPLY) {
      Expression a = denominator.arguments[0];
      Expression b = denominator.arguments[1];
      if (a.isConstant() || b.isConstant() || a.sameAs(b)) {
        return numerator.times(a.reciprocal()).times(b.reciprocal());
      }
    }
    return numerator.times(denominator.reciprocal());
  }
}

package kindred.internal.formula;

import static kindred.internal.formula.Operation.ATMOST;
import static kindred.internal.formula.Operation.COS;
import static kindred.internal.formula.Operation.COSH;
import static kindred.internal.formula.Operation.DIVIDE;
import static kindred.internal.formula.Operation.FLOOR;
import static kindred.internal.formula.Operation.LOG;
import static kindred.internal.formula.Operation.POW;
import static kindred.internal.formula.Operation.SIN;
import static kindred.internal.formula.Operation.SINH;
import static kindred.internal.formula.Operation.SQRT;

import java.util.List;

/** Symbolic differentiation, in one pass over the graph. */
final class Derivative {
  private Derivative() {}

  static Expression of(Expression function, int variable) {
    Expression[] slopes = new Expression[function.id + 1];
    for (Expression node : Expression.closure(List.of(function))) {
      boolean wanted = node.operation == Operation.VARIABLE && node.value == variable;
      slopes[node.id] = node.operands() == 0 ? node.constant(wanted ? 1 : 0) : chain(node, slopes);
    }
    return slopes[function.id];
  }

  private static Expression chain(Expression node, Expression[] slopes) {
    Expression a = node.arguments[0];
    Expression b = node.arguments[node.operands() - 1];
    Expression da = slopes[a.id];
    Expression db = slopes[b.id];
    Expression zero = node.constant(0);
    Expression one = node.constant(1);
    return switch (node.operation) {
      case CONSTANT, VARIABLE, ROOT -> throw new IllegalArgumentException(node.operation.name());
      case LESS, ATMOST, EQUAL, FLOOR -> zero;
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case MULTIPLY -> a.sameAs(b) ? a.times(2).times(da) : da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(node.times(db)).times(b.reciprocal());
      case NEGATE -> zero.minus(da);
      case SELECT -> a.select(slopes[node.arguments[1].id], db);
      case MOD -> da.minus(a.apply(DIVIDE, b).apply(FLOOR).times(db));
      case MIN -> a.apply(ATMOST, b).select(da, db);
      case MAX -> b.apply(ATMOST, a).select(da, db);
      case ABS -> zero.apply(ATMOST, a).select(da, zero.minus(da));
      case SQRT -> node.reciprocal().times(0.5).times(da);
      case POW -> power(a, b, da).plus(node.times(a.apply(LOG)).times(db));
      case EXP -> node.times(da);
      case LOG -> a.reciprocal().times(da);
      case SIN -> a.apply(COS).times(da);
      case COS -> a.apply(SIN).negated().times(da);
      case ASIN -> one.minus(a.times(a)).apply(SQRT).reciprocal().times(da);
      case ACOS -> one.minus(a.times(a)).apply(SQRT).reciprocal().negated().times(da);
      case ATAN2 -> b.times(da).minus(a.times(db)).times(a.times(a).plus(b.times(b)).reciprocal());
      case SINH -> a.apply(COSH).times(da);
      case COSH -> a.apply(SINH).times(da);
      case TANH -> one.minus(node.times(node)).times(da);
    };
  }

  private static Expression power(Expression base, Expression exponent, Expression slope) {
    return exponent.times(base.apply(POW, exponent.minus(base.constant(1)))).times(slope);
  }
}

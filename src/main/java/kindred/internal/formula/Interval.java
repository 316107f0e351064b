package kindred.internal.formula;

import static kindred.internal.formula.Operation.ABS;
import static kindred.internal.formula.Operation.ATAN2;
import static kindred.internal.formula.Operation.ATMOST;
import static kindred.internal.formula.Operation.EQUAL;
import static kindred.internal.formula.Operation.FLOOR;
import static kindred.internal.formula.Operation.LESS;
import static kindred.internal.formula.Operation.MAX;
import static kindred.internal.formula.Operation.MIN;
import static kindred.internal.formula.Operation.POW;

import java.util.List;

/**
 * Interval arithmetic on expressions: formulas for a lower and an upper bound, up to rounding. NaN
 * stands for no bound.
 */
record Interval(Expression low, Expression high) {
  /** The range of a function while a variable runs from its own value up to an end. */
  static Interval of(Expression function, int variable, Expression end) {
    Interval[] ranges = new Interval[function.id + 1];
    for (Expression node : Expression.closure(List.of(function))) {
      boolean varies = false;
      for (Expression argument : node.arguments) {
        varies |= !ranges[argument.id].isPoint();
      }
      boolean runs = node.operation == Operation.VARIABLE && node.value == variable;
      ranges[node.id] = varies ? range(node, ranges) : new Interval(node, runs ? end : node);
    }
    return ranges[function.id];
  }

  /** The largest absolute value. */
  Expression size() {
    return low.apply(ABS).apply(MAX, high.apply(ABS));
  }

  private static Interval range(Expression node, Interval[] ranges) {
    Operation operation = node.operation;
    Expression last = node.arguments[node.arguments.length - 1];
    Interval a = ranges[node.arguments[0].id];
    Interval b = ranges[last.id];
    return switch (operation) {
      case CONSTANT, VARIABLE, ROOT -> throw new IllegalArgumentException(operation.name());
      case FLOOR, SQRT, EXP, LOG, ASIN, SINH, TANH -> a.map(operation);
      case NEGATE, ACOS -> a.flipped().map(operation);
      case ADD, MIN, MAX -> a.map(operation, b);
      case SUBTRACT -> a.map(operation, b.flipped());
      case LESS, ATMOST -> a.flipped().map(operation, b);
      case EQUAL -> new Interval(node.constant(0), a.overlaps(b));
      case MULTIPLY ->
          node.arguments[0].sameAs(last)
              ? a.absolute().map(operation, a.absolute())
              : a.corners(operation, b);
      case DIVIDE -> a.corners(operation, b).validWhere(b.excludesZero());
      case POW -> a.power(b);
      case ATAN2 -> a.angle(b);
      case ABS -> a.absolute();
      case COSH -> a.absolute().map(operation);
      case SIN -> a.wave(operation, Math.PI / 2);
      case COS -> a.wave(operation, 0);
      case MOD -> b.hull(constants(node, 0, 0));
      case SELECT -> a.choice(ranges[node.arguments[1].id], b);
    };
  }

  private static Interval constants(Expression any, double low, double high) {
    return new Interval(any.constant(low), any.constant(high));
  }

  private static Interval select(Expression condition, Interval then, Interval otherwise) {
    return new Interval(
        condition.select(then.low, otherwise.low), condition.select(then.high, otherwise.high));
  }

  private boolean isPoint() {
    return low.sameAs(high);
  }

  private Interval flipped() {
    return new Interval(/* low= */ high, /* high= */ low);
  }

  private Interval map(Operation rising) {
    return new Interval(low.apply(rising), high.apply(rising));
  }

  private Interval map(Operation rising, Interval other) {
    return new Interval(low.apply(rising, other.low), high.apply(rising, other.high));
  }

  private Interval sorted() {
    return isPoint() ? this : new Interval(low.apply(MIN, high), low.apply(MAX, high));
  }

  private Interval hull(Interval other) {
    return new Interval(low.apply(MIN, other.low), high.apply(MAX, other.high));
  }

  /** The range of an operation that is monotone in each argument. */
  private Interval corners(Operation operation, Interval other) {
    Interval along = map(operation, other).sorted();
    return isPoint() || other.isPoint()
        ? along
        : along.hull(map(operation, other.flipped()).sorted());
  }

  private Interval absolute() {
    return new Interval(low.apply(MAX, high.negated()).apply(MAX, low.constant(0)), size());
  }

  private Expression overlaps(Interval other) {
    return low.apply(ATMOST, other.high).times(other.low.apply(ATMOST, high));
  }

  private Expression excludesZero() {
    return low.constant(0).apply(LESS, absolute().low);
  }

  private Interval validWhere(Expression condition) {
    return select(condition, this, constants(low, Double.NaN, Double.NaN));
  }

  private Interval choice(Interval then, Interval otherwise) {
    Expression never = size().apply(EQUAL, low.constant(0));
    return select(excludesZero(), then, select(never, otherwise, then.hull(otherwise)));
  }

  /** A negative base is monotone only away from zero, and only under a fixed exponent. */
  private Interval power(Interval exponent) {
    Expression valid = low.constant(0).apply(ATMOST, low);
    return corners(POW, exponent)
        .validWhere(exponent.isPoint() ? valid.plus(excludesZero()) : valid);
  }

  /** The range of atan2(this, x), which jumps across the negative x axis. */
  private Interval angle(Interval x) {
    Expression clear = low.constant(0).apply(LESS, x.low).plus(excludesZero());
    return select(clear, corners(ATAN2, x), constants(low, -Math.PI, Math.PI));
  }

  private Interval wave(Operation function, double crest) {
    Interval ends = map(function).sorted();
    return new Interval(
        holdsAngle(crest + Math.PI).select(low.constant(-1), ends.low),
        holdsAngle(crest).select(low.constant(1), ends.high));
  }

  private Expression holdsAngle(double angle) {
    return turnsPast(low, angle).apply(LESS, turnsPast(high, angle));
  }

  private static Expression turnsPast(Expression x, double angle) {
    return x.minus(x.constant(angle)).times(0.5 / Math.PI).apply(FLOOR);
  }
}

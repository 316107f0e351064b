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

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * Interval arithmetic on expressions: formulas for a lower and an upper bound, up to rounding. NaN
 * stands for no bound.
 */
record Interval(Expression low, Expression high) {
  /** The ranges of expressions while some variables run from their own values up to others'. */
  static final class Ranges {
    private final IntUnaryOperator upperEnd;
    private final Map<Integer, Interval> known = new HashMap<>();

    /** Takes the index of each variable's upper end, which is its own if it does not run. */
    Ranges(IntUnaryOperator upperEnd) {
      this.upperEnd = upperEnd;
    }

    Interval of(Expression function) {
      if (!known.containsKey(function.id)) {
        for (Expression node : Expression.closure(List.of(function))) {
          if (!known.containsKey(node.id)) {
            known.put(node.id, find(node));
          }
        }
      }
      return Objects.requireNonNull(known.get(function.id));
    }

    private Interval find(Expression node) {
      if (!node.reads(variable -> upperEnd.applyAsInt(variable) != variable)) {
        return new Interval(node, node);
      }
      return node.operation == Operation.VARIABLE
          ? new Interval(node, node.variable(upperEnd.applyAsInt((int) node.value)))
          : range(node, this);
    }
  }

  Expression width() {
    return isPoint() ? low.constant(0) : high.minus(low);
  }

  /** The least absolute value. */
  Expression least() {
    return absolute().low;
  }

  /** One if the range is zero alone, and otherwise zero. */
  Expression isZero() {
    return size().apply(EQUAL, low.constant(0));
  }

  /** The largest absolute value. */
  Expression size() {
    return low.apply(ABS).apply(MAX, high.apply(ABS));
  }

  private static Interval range(Expression node, Ranges ranges) {
    Operation operation = node.operation;
    Expression last = node.arguments[node.arguments.length - 1];
    Interval a = ranges.of(node.arguments[0]);
    Interval b = ranges.of(last);
    return switch (operation) {
      case CONSTANT, VARIABLE, ROOT -> throw new IllegalArgumentException(operation.name());
      case FLOOR, EXP, ASIN, SINH, TANH -> a.map(operation);
      case SQRT, LOG -> a.map(MAX, constants(node, 0, 0)).map(operation);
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
      case MOD -> a.remainder(b);
      case SELECT -> a.choice(ranges.of(node.arguments[1]), b);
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

  /** One if zero lies outside the range, and otherwise zero. */
  Expression excludesZero() {
    return low.constant(0).apply(LESS, absolute().low);
  }

  private Interval validWhere(Expression condition) {
    return select(condition, this, constants(low, Double.NaN, Double.NaN));
  }

  private Interval choice(Interval then, Interval otherwise) {

    return select(excludesZero(), then, select(isZero(), otherwise, then.hull(otherwise)));
  }

  /** The remainder rises with this until it wraps round. */
  private Interval remainder(Interval divisor) {
    Interval any = divisor.hull(constants(low, 0, 0));
    if (!divisor.isPoint()) {
      return any;
    }
    Interval turns = map(Operation.DIVIDE, divisor).map(FLOOR);
    return select(turns.low.apply(EQUAL, turns.high), map(Operation.MOD, divisor), any);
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

package kindred.internal.formula;

import java.util.List;
import java.util.Locale;

/** The functions that users can call, in terms of the basic operations. */
final class Functions {
  static final List<String> NAMES =
      List.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp",
          "log", "log10", "sqrt", "pow", "hypot", "abs", "sign", "min", "max", "floor", "ceil",
          "mod", "if", "root", "ddx", "ddy");

  private Functions() {}

  /** The number of arguments; the least number, for a function that takes any number. */
  static int arity(String name) {
    return switch (name) {
      case "atan2", "pow", "hypot", "min", "max", "mod" -> 2;
      case "if" -> 3;
      default -> 1;
    };
  }

  static boolean takesAnyNumber(String name) {
    return name.equals("min") || name.equals("max");
  }

  static Expression call(String name, List<Expression> arguments) {
    Expression a = arguments.getFirst();
    Expression b = arguments.getLast();
    return switch (name) {
      case "tan" -> a.apply(Operation.SIN).apply(Operation.DIVIDE, a.apply(Operation.COS));
      case "atan" -> a.apply(Operation.ATAN2, a.constant(1));
      case "log10" ->
          a.apply(Operation.LOG).apply(Operation.DIVIDE, a.constant(StrictMath.log(10)));
      case "hypot" -> a.times(a).plus(b.times(b)).apply(Operation.SQRT);
      case "sign" -> sign(a);
      case "ceil" -> a.negated().apply(Operation.FLOOR).negated();
      case "if" -> a.select(arguments.get(1), b);
      default -> basic(Operation.valueOf(name.toUpperCase(Locale.ROOT)), arguments);
    };
  }

  static Expression sign(Expression a) {
    Expression zero = a.constant(0);
    return zero.apply(Operation.LESS, a).minus(a.apply(Operation.LESS, zero));
  }

  private static Expression basic(Operation operation, List<Expression> arguments) {
    Expression result = arguments.getFirst();
    if (arguments.size() == 1) {
      return result.apply(operation);
    }
    for (Expression next : arguments.subList(1, arguments.size())) {
      result = result.apply(operation, next);
    }
    return result;
  }
}

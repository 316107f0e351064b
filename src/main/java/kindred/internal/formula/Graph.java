package kindred.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes expressions: folds constants, and numbers each distinct node after its arguments. */
final class Graph {
  private static final int LARGEST_MULTIPLIED_POWER = 16;

  private final List<Expression> nodes = new ArrayList<>();
  private final Map<Expression, Expression> known = new HashMap<>();

  Expression node(int id) {
    return nodes.get(id);
  }

  Expression constant(double value) {
    return intern(Operation.CONSTANT, value);
  }

  Expression variable(int index) {
    return intern(Operation.VARIABLE, index);
  }

  /** The zero of a function of the variable {@code unknown}, which follows all other variables. */
  Expression root(int unknown, Expression function, Expression low, Expression high) {
    Expression root = intern(Operation.ROOT, unknown, low, high, function);
    if (root.reads(_ -> true)) {
      return root;
    }
    // A root of constants is found once, and what uses it can then be bounded like any formula.
    double[] value = new double[1];
    Evaluator.of(List.of(root)).evaluate(new double[unknown + 1], 0, value, 0);
    return constant(value[0]);
  }

  Expression apply(Operation operation, Expression... arguments) {
    Expression first = arguments[0];
    Expression last = arguments[arguments.length - 1];
    if (operation == Operation.SELECT) {
      if (first.isConstant() || arguments[1].sameAs(last)) {
        return first.is(0) ? last : arguments[1];
      }
    } else if (operation == Operation.POW && last.isConstant() && isSmallWhole(last.value)) {
      return wholePower(first, (int) last.value);
    } else if (operation == Operation.POW && last.is(0.5)) {
      return apply(Operation.SQRT, first);
    } else if (first.isConstant() && last.isConstant()) {
      return constant(operation.apply(first.value, last.value));
    }
    return intern(operation, 0, arguments);
  }

  private static boolean isSmallWhole(double exponent) {
    return Math.abs(exponent) <= LARGEST_MULTIPLIED_POWER && exponent == Math.rint(exponent);
  }

  private Expression wholePower(Expression base, int exponent) {
    if (exponent < 0) {
      return wholePower(base, -exponent).reciprocal();
    }
    if (exponent <= 1) {
      return exponent == 0 ? constant(1) : base;
    }
    Expression half = wholePower(base, exponent / 2);
    Expression square = apply(Operation.MULTIPLY, half, half);
    return exponent % 2 == 0 ? square : apply(Operation.MULTIPLY, square, base);
  }

  private Expression intern(Operation operation, double value, Expression... arguments) {
    Expression node = new Expression(this, nodes.size(), operation, value, arguments);
    Expression earlier = known.putIfAbsent(node, node);
    if (earlier != null) {
      return earlier;
    }
    nodes.add(node);
    return node;
  }
}

package kindred.internal.equation;

import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;

/** The variables in which a law's formulas are written: the state, the time and the position. */
final class Symbols {
  static final int TIME = Pointwise.FIRST_OF_SITE;
  static final int POSITION = TIME + 1;

  private final Expression any;

  /** Symbols for a new law. */
  Symbols() {
    this(Expression.first());
  }

  /** The symbols of formulas that have been parsed already. */
  Symbols(Expression any) {
    this.any = any;
  }

  Expression number(double value) {
    return any.constant(value);
  }

  /** A component of the state. A function with further arguments takes them after the state. */
  Expression state(int index) {
    return any.variable(index);
  }

  List<Expression> states(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(this::state).toList();
  }

  static boolean readsSite(Expression formula) {
    return formula.reads(variable -> variable >= TIME);
  }

  static boolean readsPosition(Expression formula) {
    return formula.reads(variable -> variable >= POSITION);
  }
}

package kindred.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula: a node of a graph in which equal subexpressions are one object. Arithmetic here
 * leaves out zeros and ones, which keeps derivatives short.
 */
public final class Expression {
  final Graph graph;
  final int id;
  final Operation operation;

  /** A constant's value, or the index of a variable or of a root's unknown. */
  final double value;

  /** For a root: the bounds and then the function, which is compiled apart from the rest. */
  final Expression[] arguments;

  /** The variables that it reads. */
  final BitSet variables = new BitSet();

  private final long fingerprint;

  Expression(Graph graph, int id, Operation operation, double value, Expression[] arguments) {
    this.graph = graph;
    this.id = id;
    this.operation = operation;
    this.value = value;
    this.arguments = arguments;
    long hash = mix(operation.name().hashCode(), Double.doubleToLongBits(value));
    for (Expression argument : arguments) {
      hash = mix(hash, argument.fingerprint);
      variables.or(argument.variables);
    }
    fingerprint = hash;
    if (operation == Operation.VARIABLE || operation == Operation.ROOT) {
      variables.set((int) value, operation == Operation.VARIABLE);
    }
  }

  /** Variable 0 of a new family of expressions, for formulas that are built and not parsed. */
  public static Expression first() {
    return new Graph().variable(0);
  }

  /** A hash of what the expressions compute, whatever their spacing and their helpers' names. */
  public static long fingerprint(List<Expression> expressions) {
    long hash = 0;
    for (Expression expression : expressions) {
      hash = mix(hash, expression.fingerprint);
    }
    return hash;
  }

  /** A number that can be combined with this expression. */
  public Expression constant(double number) {
    return graph.constant(number);
  }

  /** A variable that can be combined with this expression. */
  public Expression variable(int index) {
    return graph.variable(index);
  }

  public Expression plus(Expression other) {
    return is(0) ? other : other.is(0) ? this : apply(Operation.ADD, other);
  }

  public Expression minus(Expression other) {
    return is(0) ? other.negated() : other.is(0) ? this : apply(Operation.SUBTRACT, other);
  }

  public Expression times(Expression other) {
    if (is(0) || other.is(0)) {
      return constant(0);
    }
    return is(1) ? other : other.is(1) ? this : apply(Operation.MULTIPLY, other);
  }

  public Expression times(double factor) {
    return times(constant(factor));
  }

  public Expression over(Expression other) {
    return apply(Operation.DIVIDE, other);
  }

  public Expression sqrt() {
    return apply(Operation.SQRT);
  }

  public Expression pow(double exponent) {
    return apply(Operation.POW, constant(exponent));
  }

  /** The same with x √x for x^1.5, as Sutherland's law has, which kernels can then compute. */
  public Expression withSquareRoots() {
    return replacing(
        part -> part.operation == Operation.POW && part.arguments[1].is(1.5),
        part -> part.arguments[0].times(part.arguments[0].sqrt()));
  }

  public Expression abs() {
    return apply(Operation.ABS);
  }

  public Expression max(Expression other) {
    return apply(Operation.MAX, other);
  }

  public boolean isZero() {
    return is(0);
  }

  /** This where it is finite, and zero elsewhere. */
  public Expression orZero() {
    return isFiniteWherePositive(List.of())
        ? this
        : apply(Operation.SUBTRACT, this)
            .apply(Operation.EQUAL, constant(0))
            .select(this, constant(0));
  }

  /** Whether it can jump as some variables change. A kink is no jump. */
  public boolean jumpsWith(IntPredicate which) {
    return closure(List.of(this)).stream()
        .anyMatch(
            node ->
                switch (node.operation) {
                  case LESS, ATMOST, EQUAL, MOD, FLOOR -> node.reads(which);
                  default -> false;
                });
  }

  /**
   * Formulas without roots, carried into the family of another, with a formula for each variable.
   */
  public static List<Expression> substituted(
      List<Expression> formulas, Expression family, IntFunction<Expression> variables) {
    return Substitution.into(family.graph, formulas, variables);
  }

  /** Whether it reads any variable whose index passes a test. */
  public boolean reads(IntPredicate which) {
    return variables.stream().anyMatch(which);
  }

  /** The same with the largest parts that pass a test replaced. It does not look into roots. */
  public Expression replacing(Predicate<Expression> which, UnaryOperator<Expression> replacement) {
    return Substitution.of(this, which, replacement);
  }

  /** Whether this is finite, short of overflow, at all variables that make the others positive. */
  public boolean isFiniteWherePositive(List<Expression> positive) {
    return closure(List.of(this)).stream()
        .allMatch(
            node ->
                switch (node.operation) {
                  case CONSTANT -> Double.isFinite(node.value);
                  case VARIABLE, ADD, SUBTRACT, MULTIPLY, NEGATE, MIN, MAX, ABS, SIN, COS -> true;
                  case DIVIDE ->
                      positive.contains(node.arguments[1])
                          || node.arguments[1].hasPositiveFloor()
                          || (node.arguments[1].isConstant() && !node.arguments[1].is(0));
                  default -> false;
                });
  }

  private boolean hasPositiveFloor() {
    return operation == Operation.MAX && arguments[1].isConstant() && arguments[1].value > 0;
  }

  /** This where the test is positive, and NaN elsewhere. */
  public Expression wherePositive(Expression test) {
    return constant(0).apply(Operation.LESS, test).select(this, constant(Double.NaN));
  }

  /** This where the test is finite, and NaN elsewhere. */
  public Expression whereFinite(Expression test) {
    return plus(test.apply(Operation.SUBTRACT, test));
  }

  /** The derivative with respect to a variable. At a kink it is that of one side. */
  public Expression derivative(int variable) {
    return Derivative.of(this, variable);
  }

  /**
   * A bound on the size of this expression while one variable runs from its own value up to that of
   * another. It is not finite where interval arithmetic finds none.
   */
  public Expression sizeBound(int variable, int upperEnd) {
    return new Interval.Ranges(v -> v == variable ? upperEnd : v).of(this).size();
  }

  /** The same up to rounding, with like terms collected if that shortens the computation. */
  public Expression simplified() {
    Expression collected = Polynomial.of(this).nested(graph);
    return closure(List.of(collected)).size() < closure(List.of(this)).size() ? collected : this;
  }

  /** The same up to rounding, with one division for each distinct denominator. */
  public Expression withReciprocals() {
    return Reciprocals.in(this);
  }

  /** Whether this is free of branches, kinks and jumps. */
  public boolean isSmooth() {
    for (Expression node : closure(List.of(this))) {
      switch (node.operation) {
        case LESS, ATMOST, EQUAL, SELECT, MOD, MIN, MAX, ABS, FLOOR, ROOT -> {
          return false;
        }
        default -> {}
      }
    }
    return true;
  }

  /** Whether this solves an equation, and so has no {@link #derivative}. */
  public boolean hasRoot() {
    for (Expression node : closure(List.of(this))) {
      if (node.operation == Operation.ROOT) {
        return true;
      }
    }
    return false;
  }

  /** Whether the two are the same computation. */
  public boolean sameAs(Expression other) {
    return id == other.id;
  }

  /** All that must be computed for the outputs, with each node after its operands. */
  static List<Expression> closure(List<Expression> outputs) {
    BitSet needed = new BitSet();
    for (Expression output : outputs) {
      needed.set(output.id);
    }
    List<Expression> nodes = new ArrayList<>();
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      Expression node = outputs.getFirst().graph.node(id);
      nodes.add(node);
      for (int i = 0; i < node.operands(); i++) {
        needed.set(node.arguments[i].id);
      }
    }
    return new ArrayList<>(nodes.reversed());
  }

  /** How many of the arguments are computed before this node. */
  int operands() {
    return operation == Operation.ROOT ? 2 : arguments.length;
  }

  boolean isConstant() {
    return operation == Operation.CONSTANT;
  }

  boolean is(double number) {
    return isConstant() && value == number;
  }

  public Expression negated() {
    return apply(Operation.NEGATE);
  }

  public Expression reciprocal() {
    return constant(1).apply(Operation.DIVIDE, this);
  }

  Expression apply(Operation unary) {
    return graph.apply(unary, this);
  }

  Expression apply(Operation binary, Expression second) {
    return graph.apply(binary, this, second);
  }

  /** One expression where this is not zero, and the other where it is. */
  Expression select(Expression then, Expression otherwise) {
    return graph.apply(Operation.SELECT, this, then, otherwise);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Expression other)
        || fingerprint != other.fingerprint
        || operation != other.operation
        || Double.compare(value, other.value) != 0
        || arguments.length != other.arguments.length) {
      return false;
    }
    for (int i = 0; i < arguments.length; i++) {
      if (!arguments[i].sameAs(other.arguments[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(fingerprint);
  }

  private static long mix(long hash, long next) {
    long product = (Long.rotateLeft(hash, 23) + next + 1) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }
}

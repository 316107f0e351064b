package kindred.internal.formula;

import static kindred.internal.formula.Operation.ATMOST;
import static kindred.internal.formula.Operation.EQUAL;
import static kindred.internal.formula.Operation.FLOOR;
import static kindred.internal.formula.Operation.LESS;
import static kindred.internal.formula.Operation.LOG;
import static kindred.internal.formula.Operation.MAX;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The parts of formulas that can vary sharply, each with a formula for its {@link Sharpness}. With
 * Δ the width of the range of a function's argument a over a box, and m the least size of a, it is:
 *
 * <ul>
 *   <li>Δ/(1 + m) for exp, tanh and their kin, whose tails matter ever less;
 *   <li>Δ/m for a division by a;
 *   <li>Δ/2 for sin and cos in space, and Δ/6 in time, where errors cancel over a period;
 *   <li>infinite for a comparison, a kink or a floor that switches within the box.
 * </ul>
 *
 * <p>A part counts only where it is used: not in a branch that is not taken, nor beside a zero.
 */
final class Features {
  /** A sine that turns through more than this within a box is noise, and is meant to be sampled. */
  private static final double NOISE = 1000;

  /** The sharpness in time of a front that crosses the whole box. */
  private static final double OF_CROSSING = 0.2;

  /** An exponential has a tail on the positive side too, as in 1/(1 + exp(a)), from here on. */
  private static final double LARGE_EXPONENT = 30;

  /** A power below this is as good as zero. */
  private static final double NEGLIGIBLE = 1e-17;

  /** The indices of place and time. The upper ends of their ranges come after all three. */
  record Variables(int x, int y, int t) {
    boolean isPosition(int variable) {
      return variable == x || variable == y;
    }

    boolean has(int variable) {
      return isPosition(variable) || variable == t;
    }

    int upperEnd(int variable) {
      return count() - (variable == x ? 3 : variable == y ? 2 : 1);
    }

    int count() {
      return Math.max(Math.max(x, y), t) + 4;
    }
  }

  private final Variables variables;

  /** Ranges over the box and the time, and over the box at the first time alone. */
  private final Interval.Ranges whole;

  private final Interval.Ranges atStart;
  private final List<Expression> inSpace = new ArrayList<>();
  private final List<Expression> inTime = new ArrayList<>();

  /** By a node's id: a formula that is zero where the node is not used. */
  private final Map<Integer, Expression> used = new HashMap<>();

  /** The ids of the nodes that depend on more than place and time, or on a root. */
  private final BitSet unknown = new BitSet();

  /** The ids of the nodes that hold an exponential of place or time. */
  private final BitSet exponential = new BitSet();

  Features(List<Expression> formulas, Variables variables) {
    this.variables = variables;
    whole = new Interval.Ranges(v -> variables.has(v) ? variables.upperEnd(v) : v);
    atStart = new Interval.Ranges(v -> variables.isPosition(v) ? variables.upperEnd(v) : v);
    List<Expression> nodes = Expression.closure(formulas);
    for (Expression node : nodes) {
      boolean known = node.operation != Operation.ROOT && !node.reads(v -> !variables.has(v));
      unknown.set(node.id, !known || Stream.of(node.arguments).anyMatch(a -> unknown.get(a.id)));
      boolean grows =
          List.of(Operation.EXP, Operation.SINH, Operation.COSH).contains(node.operation);
      exponential.set(
          node.id, grows || Stream.of(node.arguments).anyMatch(a -> exponential.get(a.id)));
    }
    formulas.forEach(formula -> used.put(formula.id, formula.constant(1)));
    for (Expression node : nodes.reversed()) {
      Expression use = Objects.requireNonNull(used.get(node.id));
      for (int i = 0; i < node.operands() && node.reads(variables::has); i++) {
        used.merge(
            node.arguments[i].id, use.times(usesArgument(node, i)), (a, b) -> a.apply(MAX, b));
      }
      for (Expression argument : node.arguments) {
        used.putIfAbsent(argument.id, use);
      }
      collect(node, use);
    }
  }

  List<Expression> inSpace() {
    return inSpace;
  }

  List<Expression> inTime() {
    return inTime;
  }

  boolean travel() {
    return inTime.stream().anyMatch(measure -> measure.reads(variables::isPosition));
  }

  /** One, or a formula that is zero where a node's value does not depend on an argument. */
  private Expression usesArgument(Expression node, int i) {
    Expression one = node.constant(1);
    if (node.operation == Operation.SELECT && i > 0 && !unknown.get(node.arguments[0].id)) {
      Interval condition = whole.of(node.arguments[0]);
      return one.minus(i == 1 ? condition.isZero() : condition.excludesZero());
    }
    if ((node.operation == Operation.MIN || node.operation == MAX) && !unknown.get(node.id)) {
      // The argument is passed over where the other one lies wholly below it, or above it.
      int lower = node.operation == MAX ? i : 1 - i;
      Expression top = whole.of(node.arguments[lower]).high();
      return one.minus(top.apply(LESS, whole.of(node.arguments[1 - lower]).low()));
    }
    if (node.operation != Operation.MULTIPLY) {
      return one;
    }
    Expression other = node.arguments[1 - i];
    return unknown.get(other.id) || other.isConstant() ? one : one.minus(whole.of(other).isZero());
  }

  private void collect(Expression node, Expression use) {
    if (node.operands() == 0) {
      return;
    }
    Expression a = node.arguments[0];
    Expression b = node.arguments[node.operands() - 1];
    boolean known = !unknown.get(node.id);
    switch (node.operation) {
      case LESS, ATMOST, MIN, MAX -> addSwitch(known, a.minus(b), false, use);
      case ABS -> addSwitch(known, a, false, use);
      case FLOOR -> addSwitch(known, a, true, use);
      case MOD -> addSwitch(known, a.over(b), true, use);
      case EXP -> addExponential(known, a, use);
      case SINH, COSH, TANH -> addSmooth(known, a, range -> range.least().plus(a.constant(1)), use);
      case SIN, COS -> addWave(known, a, use);
      // A denominator that grows as an exponential has its tails judged by that exponential.
      case DIVIDE ->
          addSmooth(!unknown.get(b.id) && !exponential.get(b.id), b, Interval::least, use);
      case ATAN2 -> addSmooth(known, node, _ -> a.constant(1), use);
      case POW ->
          addExponential(known, node.abs().apply(MAX, a.constant(NEGLIGIBLE)).apply(LOG), use);
      default -> {}
    }
  }

  /** The part switches where its argument passes zero, or else a whole number. */
  private void addSwitch(
      boolean known, Expression argument, boolean atWholeNumbers, Expression use) {
    if (!known) {
      return;
    }
    Interval range = whole.of(argument);
    Expression zero = argument.constant(0);
    Expression switches =
        atWholeNumbers
            ? range.low().apply(FLOOR).apply(LESS, range.high().apply(FLOOR))
            : range
                .low()
                .apply(ATMOST, zero)
                .times(zero.apply(ATMOST, range.high()))
                .times(range.low().apply(LESS, range.high()));
    Expression across = atStart.of(argument).width();
    Expression crossed = range.width().minus(across).over(across).times(OF_CROSSING);
    add(argument, use.times(switches), argument.constant(Double.POSITIVE_INFINITY), crossed);
  }

  /** In exp(a(x, t) + b(t)), a pulse in b must show even where the box does not resolve a. */
  private void addExponential(boolean known, Expression exponent, Expression use) {
    Function<Interval, Expression> scale =
        range -> {
          Expression beyond = range.low().minus(exponent.constant(LARGE_EXPONENT));
          return range
              .high()
              .negated()
              .apply(MAX, beyond)
              .apply(MAX, exponent.constant(0))
              .plus(exponent.constant(1));
        };
    addSmooth(known, exponent, scale, use);
    Expression ofTime = Separation.of(exponent, variables::isPosition, variables.t()).rest();
    if (!ofTime.sameAs(exponent)) {
      addSmooth(!ofTime.hasRoot() && !ofTime.reads(v -> v != variables.t()), ofTime, scale, use);
    }
  }

  private void addWave(boolean known, Expression angle, Expression use) {
    if (known) {
      Expression turn = whole.of(angle).width();
      Expression across = atStart.of(angle).width();
      Expression isWave = across.apply(LESS, angle.constant(NOISE));
      add(
          angle,
          use.times(isWave),
          turn.times(0.5),
          turn.minus(across).over(across.plus(angle.constant(6))));
    }
  }

  private void addSmooth(
      boolean known, Expression argument, Function<Interval, Expression> scale, Expression use) {
    if (known) {
      Interval range = whole.of(argument);
      Expression across = atStart.of(argument).width();
      Expression unit = scale.apply(range);
      add(
          argument,
          use,
          range.width().over(unit),
          range.width().minus(across).over(unit.plus(across)));
    }
  }

  private void add(Expression argument, Expression counts, Expression ofSpace, Expression ofTime) {
    Expression idle = counts.apply(EQUAL, counts.constant(0));
    if (argument.reads(variables::isPosition)) {
      inSpace.add(idle.select(counts.constant(0), ofSpace));
    }
    if (argument.reads(v -> v == variables.t())) {
      inTime.add(idle.select(counts.constant(0), ofTime));
    }
  }
}

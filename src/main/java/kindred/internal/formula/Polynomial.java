package kindred.internal.formula;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An expression multiplied out, so that terms can cancel. Its atoms are the variables and whatever
 * is not a sum, product or quotient; their powers may be negative.
 */
final class Polynomial {
  private static final int MAX_TERMS = 48;
  private static final int MAX_DEGREE = 24;

  /** Coefficients that agree to this share of their size differ only by rounding. */
  private static final double CANCELLED = 1e-14;

  private static final SortedMap<Integer, Integer> ONE = new TreeMap<>();

  /** From each monomial, as the powers of the atoms by their ids, to its coefficient. */
  private final Map<SortedMap<Integer, Integer>, Double> terms = new LinkedHashMap<>();

  private Polynomial() {}

  static Polynomial of(Expression function) {
    Polynomial[] expanded = new Polynomial[function.id + 1];
    for (Expression node : Expression.closure(List.of(function))) {
      Polynomial polynomial = expand(node, expanded);
      expanded[node.id] = polynomial.isWorthExpanding() ? polynomial : atom(node);
    }
    return expanded[function.id];
  }

  /** The nested form, in which the commonest factor is taken out first. */
  Expression nested(Graph graph) {
    Map<Factor, Integer> counts = new LinkedHashMap<>();
    for (SortedMap<Integer, Integer> monomial : terms.keySet()) {
      monomial.forEach(
          (atom, power) -> counts.merge(new Factor(atom, Integer.signum(power)), 1, Integer::sum));
    }
    Factor common =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(null);
    if (common == null) {
      return graph.constant(terms.getOrDefault(ONE, 0.0));
    }
    Polynomial quotient = new Polynomial();
    Polynomial rest = new Polynomial();
    terms.forEach(
        (monomial, coefficient) -> {
          if (monomial.getOrDefault(common.atom, 0) * common.sign > 0) {
            quotient.add(product(monomial, Map.of(common.atom, common.sign), -1), coefficient);
          } else {
            rest.add(monomial, coefficient);
          }
        });
    Expression atom = graph.node(common.atom);
    Expression factor = common.sign > 0 ? atom : atom.reciprocal();
    return quotient.nested(graph).times(factor).plus(rest.nested(graph));
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  /** Subtracts the multiple of another polynomial that removes its first term, and returns it. */
  double eliminate(Polynomial other) {
    Map.Entry<SortedMap<Integer, Integer>, Double> first = other.terms.entrySet().iterator().next();
    double multiple = terms.getOrDefault(first.getKey(), 0.0) / first.getValue();
    if (multiple != 0) {
      add(other, -multiple);
    }
    return multiple;
  }

  private record Factor(int atom, int sign) {}

  private static Polynomial expand(Expression node, Polynomial[] expanded) {
    if (node.operands() == 0) {
      return node.isConstant() ? new Polynomial().add(ONE, node.value) : atom(node);
    }
    Expression last = node.arguments[node.operands() - 1];
    Polynomial a = expanded[node.arguments[0].id];
    Polynomial b = expanded[last.id];
    return switch (node.operation) {
      case ADD -> new Polynomial().add(a, 1).add(b, 1);
      case SUBTRACT -> new Polynomial().add(a, 1).add(b, -1);
      case NEGATE -> new Polynomial().add(a, -1);
      case MULTIPLY ->
          a.terms.size() * b.terms.size() > 4 * MAX_TERMS ? atom(node) : a.timesPowersOf(b, 1);
      case DIVIDE -> a.timesPowersOf(b.terms.size() == 1 ? b : atom(last), -1);
      default -> atom(node);
    };
  }

  /** A shifted quantity such as u - 1000 stays whole, or its powers would lose their digits. */
  private boolean isWorthExpanding() {
    return terms.size() <= MAX_TERMS
        && (terms.size() == 1 || !terms.containsKey(ONE))
        && terms.values().stream().allMatch(Double::isFinite)
        && terms.keySet().stream().allMatch(monomial -> degree(monomial) <= MAX_DEGREE);
  }

  private static int degree(Map<Integer, Integer> monomial) {
    return monomial.values().stream().mapToInt(Math::abs).sum();
  }

  private static Polynomial atom(Expression node) {
    return new Polynomial().add(new TreeMap<>(Map.of(node.id, 1)), 1);
  }

  /** This times the sum of the other's terms, each to the power 1 or -1. */
  private Polynomial timesPowersOf(Polynomial other, int power) {
    Polynomial result = new Polynomial();
    terms.forEach(
        (left, a) ->
            other.terms.forEach(
                (right, b) -> result.add(product(left, right, power), power > 0 ? a * b : a / b)));
    return result;
  }

  private static SortedMap<Integer, Integer> product(
      Map<Integer, Integer> left, Map<Integer, Integer> right, int power) {
    SortedMap<Integer, Integer> product = new TreeMap<>(left);
    right.forEach((atom, own) -> product.merge(atom, power * own, Integer::sum));
    product.values().removeIf(sum -> sum == 0);
    return product;
  }

  private Polynomial add(Polynomial other, double factor) {
    other.terms.forEach((monomial, coefficient) -> add(monomial, factor * coefficient));
    return this;
  }

  private Polynomial add(SortedMap<Integer, Integer> monomial, double coefficient) {
    double sum = terms.getOrDefault(monomial, 0.0) + coefficient;
    if (Double.isFinite(sum) && Math.abs(sum) <= CANCELLED * Math.abs(coefficient)) {
      terms.remove(monomial);
    } else {
      terms.put(monomial, sum);
    }
    return this;
  }
}

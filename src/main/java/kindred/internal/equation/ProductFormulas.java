package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Partial;

/**
 * One of the products c ∂φ/∂x that a non-conservative term is the sum of, with a coefficient c and
 * a quantity φ for each equation.
 */
record ProductFormulas(int axis, List<Expression> coefficients, List<Expression> quantities) {
  /** Takes formulas that are linear in some derivatives apart, into as few products as will do. */
  static List<ProductFormulas> of(List<Expression> terms, List<Partial> partials, int dimension) {
    List<ProductFormulas> products = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      int first = products.size();
      for (int c = 0; c < terms.size(); c++) {
        int next = first;
        for (Partial partial : partials) {
          if (partial.axis() == axis && terms.get(c).reads(v -> v == partial.variable())) {
            if (next == products.size()) {
              List<Expression> zeros = Collections.nCopies(terms.size(), partial.of().constant(0));
              products.add(
                  new ProductFormulas(axis, new ArrayList<>(zeros), new ArrayList<>(zeros)));
            }
            products.get(next).coefficients.set(c, terms.get(c).derivative(partial.variable()));
            products.get(next++).quantities.set(c, partial.of());
          }
        }
      }
    }
    return List.copyOf(products);
  }

  /** A product in one of so many equations. */
  static ProductFormulas inOne(
      int axis, int equation, int equations, Expression coefficient, Expression quantity) {

    Function<Expression, List<Expression>> row =
        entry ->
            IntStream.range(0, equations)
                .mapToObj(c -> c == equation ? entry : entry.constant(0))
                .toList();
    return new ProductFormulas(axis, row.apply(coefficient), row.apply(quantity));
  }

  /** Each product's coefficients, and then its quantities. */
  static List<List<Expression>> rows(List<ProductFormulas> products) {
    return products.stream().flatMap(one -> Stream.of(one.coefficients, one.quantities)).toList();
  }

  static List<Expression> all(List<ProductFormulas> products) {
    return rows(products).stream().flatMap(List::stream).toList();
  }

  /** An entry of the matrix B in N = B ∂u/∂x along an axis. */
  static Expression entry(
      List<ProductFormulas> products, int axis, int row, int column, Expression zero) {
    return products.stream()
        .filter(product -> product.axis == axis)
        .map(one -> one.coefficients.get(row).times(one.quantities.get(row).derivative(column)))
        .reduce(zero, Expression::plus);
  }
}

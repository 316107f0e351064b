package kindred.internal.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import kindred.internal.formula.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A variable that is a depth over a bed. At rest it is their sum, the level, that is uniform, so
 * the scheme damps, senses and bounds the level.
 *
 * @param height what stands for the bed in the law's formulas; it reads the position alone
 */
public record Datum(int component, Expression height, Terrain terrain) {
  /**
   * Finds a derivative of the form ddx(h + z(x, y)), for the variable h that the limiter bounds.
   */
  static @Nullable Datum in(List<ProductFormulas> products, int component, String where) {
    return products.stream()
        .flatMap(product -> product.quantities().stream())
        .map(quantity -> heightIn(quantity, component))
        .flatMap(Optional::stream)
        .findFirst()
        .map(height -> new Datum(component, height, Terrain.of(height, Symbols.POSITION, where)))
        .orElse(null);
  }

  /** The same products, with each level written as a sum of the variable and the height. */
  List<ProductFormulas> inTermsOfHeight(List<ProductFormulas> products) {
    UnaryOperator<Expression> rewritten =
        quantity ->
            heightIn(quantity, component)
                .filter(height::sameAs)
                .map(height.variable(component)::plus)
                .orElse(quantity);
    return products.stream()
        .map(
            one ->
                new ProductFormulas(
                    one.axis(),
                    one.coefficients(),
                    one.quantities().stream().map(rewritten).toList()))
        .toList();
  }

  private static Optional<Expression> heightIn(Expression quantity, int component) {
    boolean isLevel =
        Symbols.readsPosition(quantity)
            && !quantity.reads(variable -> variable < Symbols.POSITION && variable != component)
            && quantity.derivative(component).sameAs(quantity.constant(1));
    return isLevel
        ? Optional.of(
            quantity.replacing(quantity.variable(component)::sameAs, _ -> quantity.constant(0)))
        : Optional.empty();
  }
}

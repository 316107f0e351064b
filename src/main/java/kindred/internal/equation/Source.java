package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Sharpness;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side S(u, x, t) of a law. It allocates nothing, and serves one rank.
 *
 * @param sharpness that of its formulas
 * @param products the terms D(x, t) G(u, x, t) of S in which D may jump or be narrow
 * @param formulas null if the source has none that can be differentiated
 */
public record Source(
    Values values, Sharpness sharpness, List<Product> products, @Nullable SourceFormulas formulas) {
  /** One value for each conserved variable. */
  @FunctionalInterface
  public interface Values {
    /** Reads the state at {@code u[at]}, and writes to {@code out[at]}. */
    void evaluate(double x, double y, double t, double[] u, int at, double[] out);
  }

  /**
   * One term.
   *
   * @param data D, which is one number
   * @param moves whether D depends on the time
   */
  public record Product(StateFunction data, boolean moves, Values factor) {}
}

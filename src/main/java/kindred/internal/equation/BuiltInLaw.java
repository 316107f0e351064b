package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A law as a case file names it.
 *
 * @param name the value of {@code equation.name}
 * @param parameters its further keys in {@code [equation]}
 */
public record BuiltInLaw(String name, List<Parameter> parameters, Factory factory) {
  /** Every law that a case can name, besides {@code custom}. */
  public static List<BuiltInLaw> all() {
    return List.of(
        Advection.LAW, Burgers.LAW, Euler.LAW, NavierStokes.WITH_VISCOSITY, ShallowWater.LAW);
  }

  /** A key of a law. */
  public sealed interface Parameter {
    String key();
  }

  /**
   * A number that must exceed a bound. Formulas know it by its key.
   *
   * @param inFlux whether the flux depends on it; a resolved case then spells out its default
   */
  public record Constant(String key, double fallback, int above, boolean inFlux)
      implements Parameter {}

  /** A vector with one component for each axis, which has no default. */
  public record Vector(String key) implements Parameter {}

  /** The height of a bed, which may be left out. */
  public record Surface(String key) implements Parameter {}

  /** A formula that may read all that a source may, and may be left out. */
  public record Coefficient(String key) implements Parameter {}

  /** A property of the fluid, as a formula in temperature, t, x and y. It has no default. */
  public record Property(String key) implements Parameter {}

  /** What a case gives for the parameters, already checked. */
  public interface Values {
    double of(Constant parameter);

    double[] of(Vector parameter);

    @Nullable Terrain of(Surface parameter);

    @Nullable Formula of(Coefficient parameter);

    Expression of(Property parameter);
  }

  /** Makes the law's formulas. */
  @FunctionalInterface
  public interface Factory {
    SymbolicLaw create(int dimension, Values values);
  }
}

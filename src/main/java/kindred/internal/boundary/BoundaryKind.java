package kindred.internal.boundary;

import java.util.List;
import java.util.function.Function;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Failure;

/**
 * A boundary condition as a case file names it.
 *
 * @param names the values of {@code type} that choose it
 * @param keys those that it may read, besides the variables and {@code from}
 */
public record BoundaryKind(
    List<String> names, List<String> keys, Function<Keys, BoundaryCondition> factory) {
  BoundaryKind(List<String> names, Function<Keys, BoundaryCondition> factory) {
    this(names, List.of(), factory);
  }

  /** Every kind that a case can name. */
  public static List<BoundaryKind> all() {
    return List.of(
        Wall.KIND,
        NoSlip.KIND,
        Outflow.KIND,
        FarField.KIND,
        Reservoir.KIND,
        Outlet.KIND,
        Discharge.KIND);
  }

  /** A boundary's table in a case file. A key that the kind does not ask for is an error. */
  public interface Keys {
    Equation equation();

    /** The conserved state, from a formula for each primitive variable or from another section. */
    BoundaryData state();

    boolean has(String key);

    /** The formulas of some keys, and then of others that must be positive. */
    BoundaryData values(List<String> keys, String... positive);

    /** An error about the type; the complaint continues a sentence that starts with the key. */
    Failure refusal(String complaint);

    /** The error for a law that this kind does not serve. */
    default Failure needs(String laws) {
      return refusal(
          "needs equation.name = "
              + laws
              + ". For another law, use type = \"inflow\" with formulas that read the inner state.");
    }
  }
}

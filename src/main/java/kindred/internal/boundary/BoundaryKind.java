package kindred.internal.boundary;

import java.util.List;
import java.util.function.Function;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateFunction;
import kindred.internal.failure.Failure;

/**
 * A boundary condition as a case file names it.
 *
 * @param names the values of {@code type} that choose it
 */
public record BoundaryKind(List<String> names, Function<Keys, BoundaryCondition> factory) {
  /** Every kind that a case can name. */
  public static List<BoundaryKind> all() {
    return List.of(Wall.KIND, Outflow.KIND, FarField.KIND);
  }

  /** A boundary's table in a case file. A key that the kind does not ask for is an error. */
  public interface Keys {
    Equation equation();

    /** The conserved state, from a formula for each primitive variable or from another section. */
    StateFunction state();

    /** An error about the type; the complaint continues a sentence that starts with the key. */
    Failure refusal(String complaint);
  }
}

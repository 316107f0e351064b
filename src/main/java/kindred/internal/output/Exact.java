package kindred.internal.output;

import java.util.List;
import kindred.internal.equation.StateFunction;

/**
 * The exact solution for some variables, derived quantities and helpers.
 *
 * @param values writes one value for each name
 * @param helpers the case's own formulas among the names
 */
public record Exact(List<String> names, StateFunction values, Helpers helpers) {
  public Exact(List<String> names, StateFunction values) {
    this(names, values, Helpers.NONE);
  }
}

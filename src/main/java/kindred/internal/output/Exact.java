package kindred.internal.output;

import java.util.List;
import kindred.internal.equation.StateFunction;

/**
 * The exact solution for some of the conserved and primitive variables.
 *
 * @param values writes one value for each name
 */
public record Exact(List<String> names, StateFunction values) {}

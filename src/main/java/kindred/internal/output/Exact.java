package kindred.internal.output;

import java.util.List;
import kindred.internal.residual.Problem;

/**
 * The exact solution for some of the conserved and primitive variables.
 *
 * @param values writes one value for each name
 */
public record Exact(List<String> names, Problem.StateFunction values) {}

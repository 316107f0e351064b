package kindred.internal.output;

import java.util.List;
import kindred.internal.formula.Evaluator;

/**
 * Helper formulas of a case, which results show under their names.
 *
 * @param values reads x, y, t and then {@link Variables#known}, and writes one value for each name
 */
public record Helpers(List<String> names, Evaluator values) {
  public static final Helpers NONE = new Helpers(List.of(), Evaluator.of(List.of()));
}

package kindred.internal.equation;

import java.util.List;
import java.util.function.UnaryOperator;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Sharpness;

/**
 * The height of a bed. It serves one rank.
 *
 * @param heights one number at each place, which is NaN where the bed is not known
 * @param isFormula whether it can be projected at full order; data from a file are sampled
 * @param gap the message about a place without a height, from the text that names the place
 */
public record Terrain(
    StateFunction heights, boolean isFormula, long fingerprint, UnaryOperator<String> gap) {
  /** For a formula in which x and y are the variables from an index on, and t any later one. */
  public static Terrain of(Expression formula, int x, String where) {
    Evaluator evaluator = Evaluator.of(List.of(formula));
    double[] inputs = new double[x + 2];
    StateFunction heights =
        (px, py, _, out, at) -> {
          inputs[x] = px;
          inputs[x + 1] = py;
          evaluator.evaluate(inputs, 0, out, at);
        };
    return new Terrain(
        heights.with(new Sharpness(List.of(formula), x, x + 1, x + 2)),
        true,
        Expression.fingerprint(List.of(formula)),
        place -> where + ": the bed is not finite at " + place + "; correct its formula.");
  }
}

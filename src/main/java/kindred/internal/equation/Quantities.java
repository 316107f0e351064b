package kindred.internal.equation;

import java.util.List;
import java.util.Map;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/**
 * The named functions of the state that a law offers besides its variables, such as a Mach number.
 */
public final class Quantities {
  private final List<String> names;
  private final Evaluator values;

  public Quantities(Equation equation) {
    Map<String, Expression> formulas = formulas(equation);
    names = List.copyOf(formulas.keySet());
    values = Evaluator.of(List.copyOf(formulas.values()));
  }

  /** The {@link #names}, with nothing compiled. */
  public static List<String> namesOf(Equation equation) {
    return List.copyOf(formulas(equation).keySet());
  }

  private static Map<String, Expression> formulas(Equation equation) {
    SymbolicLaw law = equation.formulas();
    return law == null ? Map.of() : law.quantities();
  }

  public List<String> names() {
    return names;
  }

  /** Writes one value for each name to {@code out[to...]}. */
  public void evaluate(double[] u, int at, double[] out, int to) {
    values.evaluate(u, at, out, to);
  }
}

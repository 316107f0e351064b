package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Quantities;

/** Named functions of the conserved state. Evaluating them allocates nothing. */
final class Variables {
  private final Equation equation;
  private final int components;
  private final Quantities quantities;
  private final boolean needsQuantities;

  /** The conserved variables, the primitive ones, and the law's further quantities. */
  private final double[] all;

  private final int[] chosen;
  private final double[] primitive;
  private final double[] site;
  private final double[][] flux;

  Variables(Equation equation, List<String> names) {
    this.equation = equation;
    components = equation.components();
    List<String> known = new ArrayList<>(equation.conservedNames());
    known.addAll(equation.primitiveNames());
    quantities = new Quantities(equation);
    known.addAll(quantities.names());
    chosen = new int[names.size()];

    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = known.indexOf(names.get(k));
      if (chosen[k] < 0) {
        throw new IllegalArgumentException("no variable named " + names.get(k));
      }
    }
    needsQuantities = Arrays.stream(chosen).anyMatch(index -> index >= 2 * components);
    all = new double[known.size()];
    primitive = new double[components];
    site = equation.auxiliaries().newSite();
    flux = new double[equation.dimension()][components];
  }

  /** The primitive variables, followed by those conserved ones that are not among them. */
  static List<String> stateNames(Equation equation) {
    List<String> names = new ArrayList<>(equation.primitiveNames());
    for (String name : equation.conservedNames()) {
      if (!names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }

  static List<String> derivedNames(Equation equation) {
    return new Quantities(equation).names();
  }

  void evaluate(double[] state, double[] out) {
    System.arraycopy(state, 0, all, 0, components);
    equation.toPrimitive(state, 0, primitive);
    System.arraycopy(primitive, 0, all, components, components);
    if (needsQuantities) {
      quantities.evaluate(state, 0, all, 2 * components);
    }
    for (int k = 0; k < chosen.length; k++) {
      out[k] = all[chosen[k]];
    }
  }

  /** The part of the momentum flux that is not carried by the flow of the first variable. */
  double pressure(double[] state, double x, double y, double time) {
    int momentum = equation.momentumIndex();
    equation.flux(state, 0, equation.auxiliaries().locate(x, y, time, site), flux, 0);
    return flux[0][momentum] - state[momentum] * state[momentum] / state[0];
  }
}

package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Quantities;
import kindred.internal.equation.ShallowWater;
import kindred.internal.equation.StateVariables;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import org.jspecify.annotations.Nullable;

/** Named quantities of a solution at points. Evaluating them allocates nothing. */
public final class Variables {
  private static final String VORTICITY = "vorticity";

  /** Helpers read x, y and t first. */
  private static final int FIRST_KNOWN = 3;

  private final Space space;
  private final StateVariables variables;
  private final Quantities quantities;
  private final Helpers helpers;
  private final Gradients gradients;
  private final @Nullable WaterQuantities water;

  /** Place and time, then all that is {@link #known}, and then the helpers. */
  private final double[] all;

  private final int firstQuantity;
  private final int firstHelper;
  private final boolean needsMore;
  private final int[] chosen;
  private final double[] basis;
  private final double[] state;

  /** A helper takes the place of a quantity that has the same name. */
  Variables(Space space, Equation equation, Helpers helpers, List<String> names) {
    this.space = space;
    this.helpers = helpers;
    variables = new StateVariables(equation);
    quantities = new Quantities(equation);
    gradients = new Gradients(space);
    water = equation.dries() ? new WaterQuantities(space, equation.components()) : null;
    List<String> known = new ArrayList<>(known(equation));
    firstQuantity = FIRST_KNOWN + variables.names().size();
    firstHelper = FIRST_KNOWN + known.size();
    known.addAll(helpers.names());
    chosen = names.stream().mapToInt(name -> FIRST_KNOWN + known.lastIndexOf(name)).toArray();
    if (!known.containsAll(names)) {
      throw new IllegalArgumentException("not all of " + names + " are known");
    }
    needsMore = Arrays.stream(chosen).anyMatch(index -> index >= firstQuantity);
    all = new double[FIRST_KNOWN + known.size()];
    basis = new double[space.element().size()];
    state = new double[equation.components()];
  }

  /** The variables of a law, followed by its {@link #derivedNames}. */
  public static List<String> known(Equation equation) {
    return Stream.concat(
            new StateVariables(equation).names().stream(), derivedNames(equation).stream())
        .toList();
  }

  /** What follows from a law's variables. The laws that have such quantities are all fluids. */
  public static List<String> derivedNames(Equation equation) {
    List<String> names = new ArrayList<>(Quantities.namesOf(equation));
    if (equation.dries()) {
      names.addAll(WaterQuantities.NAMES);
    }
    if (!names.isEmpty()) {
      names.add(VORTICITY);
    }
    return names;
  }

  /** Writes one value for each name, at barycentric coordinates in an element. */
  void evaluate(Field solution, int element, double[] point, double time, double[] out) {
    space.element().basis(point, basis);
    Polynomials.evaluate(space, solution, element, basis, state);
    variables.evaluate(state, 0, all, FIRST_KNOWN);
    if (needsMore) {
      all[0] = space.geometry().position(element, point, 0);
      all[1] = space.geometry().position(element, point, 1);
      all[2] = time;
      if (firstHelper > firstQuantity) {
        quantities.evaluate(state, 0, all, firstQuantity);
        if (water != null) {
          water.evaluate(
              solution, element, basis, state[0], all, firstQuantity + quantities.names().size());
        }
        all[firstHelper - 1] = vorticity(solution, element, point);
      }
      helpers.values().evaluate(all, 0, all, firstHelper);
    }
    for (int k = 0; k < chosen.length; k++) {
      out[k] = all[chosen[k]];
    }
  }

  /** The largest size among the conserved variables that were last evaluated. */
  double size() {
    double size = 0;
    for (double value : state) {
      size = Math.max(size, Math.abs(value));
    }
    return size;
  }

  /** ∂v/∂x − ∂u/∂y, where ∂(m/ρ) = (∂m − (m/ρ) ∂ρ)/ρ. */
  private double vorticity(Field solution, int element, double[] point) {
    double curl = 0;
    for (int axis = 0;
        space.mesh().dimension() == 2 && axis < 2 && (water == null || state[0] > ShallowWater.DRY);
        axis++) {
      int across = 2 - axis;
      double ofDensity = gradients.of(solution, 0, element, point, axis);
      double ofMomentum = gradients.of(solution, across, element, point, axis);
      curl += (1 - 2 * axis) * (ofMomentum - state[across] / state[0] * ofDensity) / state[0];
    }
    return curl;
  }
}

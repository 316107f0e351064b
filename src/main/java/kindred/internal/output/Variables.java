package kindred.internal.output;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Euler;
import kindred.internal.equation.ShallowWater;

/** Named functions of the conserved state. Evaluating them allocates nothing. */
final class Variables {
  static final String PRESSURE = "pressure";
  private static final String MACH = "mach";
  private static final String FROUDE = "froude";

  private final Equation equation;
  private final int components;
  private final boolean needsPressure;
  private final boolean needsSpeedRatio;

  /** The conserved variables, the primitive ones, the pressure, and the Mach or Froude number. */
  private final double[] all;

  private final int[] chosen;
  private final double[] primitive;
  private final double[] fluxX;
  private final double[] fluxY;

  Variables(Equation equation, List<String> names) {
    this.equation = equation;
    components = equation.components();
    List<String> known = new ArrayList<>(equation.conservedNames());
    known.addAll(equation.primitiveNames());
    known.addAll(derivedNames(equation));
    chosen = new int[names.size()];
    boolean pressure = false;
    boolean speedRatio = false;
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = known.indexOf(names.get(k));
      if (chosen[k] < 0) {
        throw new IllegalArgumentException("no variable named " + names.get(k));
      }
      pressure |= chosen[k] == 2 * components;
      speedRatio |= chosen[k] == 2 * components + 1;
    }
    needsPressure = pressure;
    needsSpeedRatio = speedRatio;
    all = new double[known.size()];
    primitive = new double[components];
    fluxX = new double[components];
    fluxY = new double[components];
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
    if (equation instanceof Euler) {
      return List.of(PRESSURE, MACH);
    }
    return equation instanceof ShallowWater ? List.of(PRESSURE, FROUDE) : List.of();
  }

  void evaluate(double[] state, double[] out) {
    System.arraycopy(state, 0, all, 0, components);
    equation.toPrimitive(state, 0, primitive);
    System.arraycopy(primitive, 0, all, components, components);
    if (needsPressure) {
      all[2 * components] = pressure(state);
    }
    if (needsSpeedRatio) {
      double speed = Math.hypot(primitive[1], equation.dimension() == 2 ? primitive[2] : 0);
      all[2 * components + 1] = speed / (equation.maxSpeed(state, 0) - speed);
    }
    for (int k = 0; k < chosen.length; k++) {
      out[k] = all[chosen[k]];
    }
  }

  /** The part of the momentum flux that is not carried by the flow of the first variable. */
  double pressure(double[] state) {
    int momentum = equation.momentumIndex();
    equation.flux(state, 0, fluxX, fluxY);
    return fluxX[momentum] - state[momentum] * state[momentum] / state[0];
  }
}

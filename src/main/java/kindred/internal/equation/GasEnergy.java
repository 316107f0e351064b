package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variable of a gas that is its energy: the last positive quantity rises linearly with it. */
public final class GasEnergy {
  private static final double ROUND_OFF = 1e-9;

  private final Equation equation;
  private final int component;
  private final double[] trial;

  private GasEnergy(Equation equation, int component) {
    this.equation = equation;
    this.component = component;
    trial = new double[equation.components()];
  }

  /** Null if the law has none. */
  public static @Nullable GasEnergy of(Equation equation) {
    if (equation.constraints() < 2
        || equation.conservedNames().contains(equation.constraintNames().getLast())) {
      return null;
    }
    List<double[]> states = TrialStates.of(equation);
    return Arrays.stream(equation.sensedComponents())
        .mapToObj(component -> new GasEnergy(equation, component))
        .filter(energy -> !states.isEmpty() && states.stream().allMatch(energy::isLinearAt))
        .findFirst()
        .orElse(null);
  }

  public int component() {
    return component;
  }

  /** The last positive quantity, which stands for the pressure. */
  public double pressure(double[] u, int at) {
    return equation.constraint(equation.constraints() - 1, u, at);
  }

  /** What must be added to the energy of a state to give it this pressure. */
  public double changeTo(double pressure, double[] u, int at) {
    double present = pressure(u, at);
    return (pressure - present) * u[at + component] / (withEnergyTimes(2, u, at) - present);
  }

  private boolean isLinearAt(double[] u) {
    double rise = withEnergyTimes(2, u, 0) - pressure(u, 0);
    return Math.abs(withEnergyTimes(3, u, 0) - pressure(u, 0) - 2 * rise) < ROUND_OFF * rise;
  }

  private double withEnergyTimes(double factor, double[] u, int at) {
    System.arraycopy(u, at, trial, 0, trial.length);
    trial[component] *= factor;
    return pressure(trial, 0);
  }
}

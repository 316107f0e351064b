package kindred.internal.limiter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.equation.CarriedRatio;
import kindred.internal.equation.Equation;
import kindred.internal.equation.GasEnergy;
import kindred.internal.equation.ShallowWater;

/**
 * The functions of the state that the limiter watches, numbered in this order:
 *
 * <ol>
 *   <li>the density, or whichever variable a law has first among those that it senses;
 *   <li>the law's other positive quantities, such as the pressure;
 *   <li>the ratios that the flow carries;
 *   <li>the other sensed variables;
 *   <li>the velocity, and the quantities that may not be negative.
 * </ol>
 *
 * The first three kinds have local bounds, and the first four are sensed.
 */
public final class Watched {
  final Equation equation;

  /** The component that is the first quantity. */
  final int density;

  final CarriedRatio[] ratios;

  // Where each kind begins.
  final int firstRatio;
  final int firstVariable;
  final int firstVelocity;
  final int firstNonnegative;
  final int count;

  private final boolean positiveDensity;
  private final double leastDensity;
  private final int[] constraints;
  private final int[] variables;

  public Watched(Equation equation) {
    this.equation = equation;
    int[] sensed = equation.sensedComponents();
    density = sensed[0];
    List<String> positive = equation.constraintNames();
    int own = positive.indexOf(equation.conservedNames().get(density));
    positiveDensity = own >= 0;
    leastDensity = equation.dries() ? ShallowWater.DRY : 0;
    constraints = IntStream.range(0, positive.size()).filter(k -> k != own).toArray();
    ratios = CarriedRatio.of(equation).toArray(CarriedRatio[]::new);
    GasEnergy energy = GasEnergy.of(equation);
    variables =
        Arrays.stream(sensed)
            .filter(c -> c != density && (energy == null || c != energy.component()))
            .filter(c -> !positive.contains(equation.conservedNames().get(c)))
            .filter(c -> Arrays.stream(ratios).noneMatch(ratio -> ratio.carried() == c))
            .toArray();
    boolean flows = positiveDensity && equation.momentumIndex() >= 0;
    firstRatio = 1 + constraints.length;
    firstVariable = firstRatio + ratios.length;
    firstVelocity = firstVariable + variables.length;
    firstNonnegative = firstVelocity + (flows ? equation.dimension() : 0);
    count = firstNonnegative + equation.nonnegativeNames().size();
  }

  boolean isPositive(int k) {
    return k == 0 ? positiveDensity : k < firstRatio;
  }

  boolean isRatio(int k) {
    return k >= firstRatio && k < firstVariable;
  }

  double value(int k, double[] u, int at) {
    if (k == 0) {
      return u[at + density];
    }
    if (k < firstRatio) {
      return equation.constraint(constraints[k - 1], u, at);
    }
    if (k < firstVariable) {
      return ratios[k - firstRatio].value(u, at);
    }
    if (k < firstVelocity) {
      return u[at + variables[k - firstVariable]];
    }
    return k < firstNonnegative
        ? u[at + equation.momentumIndex() + k - firstVelocity]
            / Math.max(u[at + density], leastDensity)
        : equation.nonnegative(k - firstNonnegative, u, at);
  }
}

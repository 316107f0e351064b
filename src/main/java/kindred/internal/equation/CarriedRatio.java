package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A variable a that moves with a positive density ρ: its flux is a/ρ times that of ρ. The ratio is
 * then constant along the paths of the flow, and stays within the range of its data.
 */
public record CarriedRatio(int carried, int carrier) {
  private static final double ROUND_OFF = 1e-12;

  /** Finds them by trying the flux. */
  public static List<CarriedRatio> of(Equation equation) {
    List<CarriedRatio> found = new ArrayList<>();
    int carrier =
        equation.constraints() == 0
            ? -1
            : equation.conservedNames().indexOf(equation.constraintNames().getFirst());
    List<double[]> states = carrier < 0 ? List.of() : TrialStates.of(equation);
    for (int carried : equation.sensedComponents()) {
      CarriedRatio ratio = new CarriedRatio(carried, carrier);
      if (carried != carrier
          && !states.isEmpty()
          && states.stream().allMatch(state -> ratio.holdsAt(equation, state))) {
        found.add(ratio);
      }
    }
    return List.copyOf(found);
  }

  public String name(Equation equation) {
    return equation.conservedNames().get(carried) + "/" + equation.conservedNames().get(carrier);
  }

  public double value(double[] u, int at) {
    return u[at + carried] / u[at + carrier];
  }

  private boolean holdsAt(Equation equation, double[] u) {
    AuxiliaryFields fields = equation.auxiliaries();
    double[] site = fields.locate(u[carried] % 1, u[carrier] % 1, u[0] % 1, fields.newSite());
    double[][] flux = new double[equation.dimension()][u.length];
    equation.flux(u, 0, site, flux, 0);
    double[] other = u.clone();
    other[carried] /= 2;
    double[][] changed = new double[flux.length][u.length];
    equation.flux(other, 0, site, changed, 0);
    Products products = equation.products();
    // The limiter changes a ratio by itself, which must not move the flow.
    boolean passive =
        IntStream.range(0, flux.length)
                .allMatch(axis -> flux[axis][carrier] == changed[axis][carrier])
            && (products == null
                || !(products.actOn(carried, u, site) || products.actOn(carrier, u, site)));
    return passive
        && Arrays.stream(flux)
            .allMatch(
                along ->
                    Math.abs(along[carried] - value(u, 0) * along[carrier])
                        <= ROUND_OFF * Math.abs(along[carried]));
  }
}

package kindred.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.GasEnergy;
import kindred.internal.equation.StateFunction;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Projection;
import kindred.internal.space.StateSpace;

/**
 * A continuous solution must average a jump in the velocity, which turns kinetic energy into heat.
 * Where the gas parts, no such heat ever forms, and at high Mach numbers it would drive a false
 * shock into both sides. So it is left out there, and the total energy falls short by an amount of
 * order h.
 */
final class MixingHeat {
  /** Heat up to this many times the pressure does no harm. Beyond it, less and less is kept. */
  private static final double HARMLESS = 1.3;

  private MixingHeat() {}

  /** Mends the projection u of some data. Collective. */
  static void remove(StateSpace states, StateFunction data, Equation equation, double[] u) {
    GasEnergy energy = GasEnergy.of(equation);
    if (energy == null || equation.momentumIndex() < 0) {
      return;
    }
    double[] parting = parting(states, equation, u);
    if (!states.space().onAnyRank(Arrays.stream(parting).anyMatch(share -> share > 0))) {
      return;
    }
    double[] highest = highestPressures(states, data, energy);
    for (int node = 0; node < parting.length; node++) {
      int at = states.lanes().at(node);
      double heat = energy.pressure(u, at) - highest[node];
      double harmless = HARMLESS * HARMLESS * highest[node] * highest[node] / heat;
      if (parting[node] > 0 && heat > HARMLESS * highest[node]) {
        u[at + energy.component()] +=
            parting[node] * energy.changeTo(highest[node] + harmless, u, at);
      }
    }
  }

  /** The divergence of the velocity around each node over the size of its gradient, up to one. */
  private static double[] parting(StateSpace states, Equation equation, double[] u) {
    int dimension = equation.dimension();
    double[] divergences = new double[states.space().mesh().elementCount()];
    double[] sizes = new double[divergences.length];
    for (int e = 0; e < divergences.length; e++) {
      for (int entry = 0; entry < dimension * dimension; entry++) {
        double slope = slope(states, equation, u, e, entry / dimension, entry % dimension);
        divergences[e] += entry / dimension == entry % dimension ? slope : 0;
        sizes[e] += Math.abs(slope);
      }
    }
    double[] shares = NodeNumbers.sum(states, (e, _) -> divergences[e], _ -> 0);
    double[] totals = NodeNumbers.sum(states, (e, _) -> sizes[e], _ -> 0);
    // An oblique jump has up to twice its divergence in the sum of its slopes' sizes.
    Arrays.setAll(shares, n -> shares[n] > 0 ? Math.min(1, dimension * shares[n] / totals[n]) : 0);
    return shares;
  }

  /** The volume times a derivative of a component of the velocity, between the vertices. */
  private static double slope(
      StateSpace states, Equation equation, double[] u, int e, int component, int axis) {
    double slope = 0;
    double first = 0;
    for (int corner = 0; corner <= equation.dimension(); corner++) {
      int at = states.lanes().at(states.space().node(e, corner));
      double velocity =
          u[at + equation.momentumIndex() + component] / equation.constraint(0, u, at);
      first = corner == 0 ? velocity : first;
      slope += (velocity - first) * states.space().geometry().scaledGradient(e, corner, axis);
    }
    return slope;
  }

  /** The largest coefficient of the data's own pressure in the elements around each node. */
  private static double[] highestPressures(
      StateSpace states, StateFunction data, GasEnergy energy) {
    double[] state = new double[states.lanes().components()];
    StateFunction pressure =
        (x, y, t, out, at) -> {
          data.evaluate(x, y, t, state, 0);
          out[at] = energy.pressure(state, 0);
        };
    Projection projection =
        new Projection(states, pressure.with(data.sharpness()), 1, false, values -> values[0] > 0);
    double[] projected = states.newField();
    projection.addElements(0, projection.isResolved(0, 0), projected);
    states.assembly().finish(projected);
    return NodeNumbers.largest(
        states,
        (e, _) ->
            IntStream.range(0, states.element().size())
                .mapToDouble(i -> projected[states.lanes().at(states.space().node(e, i))])
                .max()
                .orElseThrow());
  }
}

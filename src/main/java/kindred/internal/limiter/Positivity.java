package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.NodeNumbers;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;

/**
 * Convex limiting (Guermond, Nazarov, Popov and Tomas, SIAM J. Sci. Comput. 40, 2018). A marked
 * node's new state is the mean of one state for each contribution, and each of those keeps a share
 * of every constraint of the low-order state.
 */
public final class Positivity {
  private static final double KEPT = 0.5;

  private final Region region;
  private final Antidiffusion antidiffusion;
  private final Equation equation;
  private final Lanes lanes;

  /** A node's number of contributions, over its lumped mass. */
  private final double[] gains;

  private final double[] trial;

  /** Collective. */
  Positivity(Region region, Antidiffusion antidiffusion, Equation equation) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.equation = equation;
    lanes = region.states.lanes();
    gains = NodeNumbers.sum(region.states, (_, _) -> 1, _ -> 1);
    for (int node = 0; node < gains.length; node++) {
      gains[node] *= region.states.inverseLumped()[node];
    }
    trial = new double[lanes.stride()];
  }

  /** Lowers the factors of the antidiffusion. */
  void limit(double[] low) {
    Space space = region.states.space();
    BoundaryNodes boundary = space.boundary();
    double[] factors = antidiffusion.boundaryFactors;
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      factors[b] = lower(factors[b], boundary.node(b), low, antidiffusion.onBoundary, lanes.at(b));
    }
    Selection selection = region.selection;
    double[] flows = antidiffusion.inElements.values();
    factors = antidiffusion.elementFactors;
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      for (int i = 0; i < space.element().size(); i++) {
        int flowAt = antidiffusion.inElements.at(e, i);
        factors[e] = lower(factors[e], space.node(e, i), low, flows, flowAt);
      }
    }
  }

  /** Whether a state has kept its share of every constraint of a reference state. */
  public static boolean keeps(Equation equation, double[] state, double[] reference, int at) {
    for (int k = 0; k < equation.constraints(); k++) {
      if (!(equation.constraint(k, state, at) >= KEPT * equation.constraint(k, reference, at))) {
        return false;
      }
    }
    return equation.admissible(state, at);
  }

  /** A concave function lies above its chord, so the chord's crossing is safe. */
  private double lower(double factor, int node, double[] low, double[] flows, int flowAt) {
    if (!region.isMarked(node)) {
      return factor;
    }
    int at = lanes.at(node);
    double safe = factor;
    for (int k = 0; k < equation.constraints() && safe > 0; k++) {
      lanes.combine(1, low, at, safe * gains[node], flows, flowAt, trial, 0);
      double from = equation.constraint(k, low, at);
      double to = equation.constraint(k, trial, 0);
      if (!(to >= KEPT * from)) {
        double crossing = (1 - KEPT) * from / (from - to);
        safe = crossing > 0 ? safe * Math.min(crossing, 1) : 0;
      }
    }
    return safe;
  }
}

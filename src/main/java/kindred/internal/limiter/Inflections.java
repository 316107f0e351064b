package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.residual.LawFlux;
import kindred.internal.space.NodeSites;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import org.ejml.simple.SimpleMatrix;

/**
 * Damps the antidiffusion where a scalar flux has an inflection among the values around a rough
 * element. Bounds alone let a front steepen there into a shock that breaks the entropy condition.
 */
final class Inflections {
  private static final double KEPT = 0.5;
  private static final int PIECES = 6;

  /** A smaller share of the speeds' size is round-off. */
  private static final double SLIGHT = 1e-9;

  private final Region region;
  private final Antidiffusion antidiffusion;
  private final Equation equation;
  private final NodeSites sites;
  private final double[][] axes;
  private final double[] value = new double[1];

  Inflections(Region region, Antidiffusion antidiffusion, LawFlux law) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    equation = law.equation();
    sites = law.sites();
    axes = SimpleMatrix.identity(equation.dimension()).toArray2();
  }

  /** Lowers the factors of the antidiffusion. */
  void limit(LocalBounds bounds, double[] ranges, double time) {
    Space space = region.states.space();
    Selection selection = region.selection;
    for (int k = 0; equation.components() == 1 && k < selection.elementCount(); k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      boolean rough = true;
      for (int i = 0; i < space.element().size(); i++) {
        int node = space.node(selection.element(k), i);
        rough &= region.isBounded(node);
        low = Math.min(low, bounds.lower(ranges, node));
        high = Math.max(high, bounds.upper(ranges, node));
      }
      double[] site = sites.at(space.node(selection.element(k), 0), time);
      boolean turns = false;
      for (double[] axis : axes) {
        turns = turns || (rough && turns(low, high, site, axis));
      }
      if (turns) {
        antidiffusion.elementFactors[selection.element(k)] *= KEPT;
      }
    }
  }

  /** Whether the wave speed along an axis both rises and falls between two values. */
  private boolean turns(double low, double high, double[] site, double[] axis) {
    boolean rises = false;
    boolean falls = false;
    double previous = 0;
    for (int piece = 0; piece <= PIECES; piece++) {
      value[0] = low + (high - low) * piece / PIECES;
      double speed = equation.waves().largestEigenvalue(value, 0, site, axis);
      double change = piece == 0 ? 0 : speed - previous;
      rises |= change > SLIGHT * Math.abs(speed);
      falls |= change < -SLIGHT * Math.abs(speed);
      previous = speed;
    }
    return rises && falls;
  }
}

package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;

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
  private final double[] value = new double[1];

  Inflections(Region region, Antidiffusion antidiffusion, Equation equation) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.equation = equation;
  }

  /** Lowers the factors of the antidiffusion. */
  void limit(LocalBounds bounds) {
    Space space = region.states.space();
    Selection selection = region.selection;
    for (int k = 0; equation.components() == 1 && k < selection.elementCount(); k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      boolean rough = true;
      for (int i = 0; i < space.element().size(); i++) {
        int node = space.node(selection.element(k), i);
        rough &= region.isBounded(node);
        low = Math.min(low, bounds.lower(node));
        high = Math.max(high, bounds.upper(node));
      }
      if (rough
          && (turns(low, high, 1, 0) || (equation.dimension() == 2 && turns(low, high, 0, 1)))) {
        antidiffusion.elementFactors[selection.element(k)] *= KEPT;
      }
    }
  }

  /** Whether the wave speed along an axis both rises and falls between two values. */
  private boolean turns(double low, double high, double nx, double ny) {
    boolean rises = false;
    boolean falls = false;
    double previous = 0;
    for (int piece = 0; piece <= PIECES; piece++) {
      value[0] = low + (high - low) * piece / PIECES;
      double speed = equation.largestEigenvalue(value, 0, nx, ny);
      double change = piece == 0 ? 0 : speed - previous;
      rises |= change > SLIGHT * Math.abs(speed);
      falls |= change < -SLIGHT * Math.abs(speed);
      previous = speed;
    }
    return rises && falls;
  }
}

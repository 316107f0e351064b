package kindred.internal.limiter;

import java.util.Arrays;
import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.LawFlux;
import kindred.internal.space.NodeSites;
import kindred.internal.space.Space;

/**
 * Damps the antidiffusion where a scalar flux across a front has an inflection among the values
 * around a rough element. Bounds alone let a front steepen there into a shock that breaks the
 * entropy condition.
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
  private final LocalBounds local;
  private final double[] normal;
  private final double[] value = new double[1];

  Inflections(Region region, Antidiffusion antidiffusion, LocalBounds local, LawFlux law) {
    this.local = local;
    this.region = region;
    this.antidiffusion = antidiffusion;
    equation = law.equation();
    sites = law.sites();
    normal = new double[equation.dimension()];
  }

  /** Scales the antidiffusion down. */
  void limit(double[] before, double[] bounds, double time) {
    Space space = region.states.space();
    for (int k = 0; equation.components() == 1 && k < region.selection.elementCount(); k++) {
      int e = region.selection.element(k);
      if (region.boundsAllOf(e)) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < space.element().size(); i++) {
          low = Math.min(low, local.lower(bounds, space.node(e, i), 0));
          high = Math.max(high, local.upper(bounds, space.node(e, i), 0));
        }
        findNormal(e, before);
        if (turns(low, high, sites.at(space.node(e, 0), time))) {
          antidiffusion.scaleElement(e, KEPT);
        }
      }
    }
  }

  /** The front's normal is the gradient between the vertices, at any length. */
  private void findNormal(int e, double[] u) {
    Space space = region.states.space();
    Lanes lanes = region.states.lanes();
    Arrays.fill(normal, 0);
    for (int corner = 1; corner <= normal.length; corner++) {
      double rise = u[lanes.at(space.node(e, corner))] - u[lanes.at(space.node(e, 0))];
      for (int axis = 0; axis < normal.length; axis++) {
        normal[axis] += rise * space.geometry().scaledGradient(e, corner, axis);
      }
    }
  }

  /** Whether the wave speed along the normal both rises and falls between two values. */
  private boolean turns(double low, double high, double[] site) {
    boolean rises = false;
    boolean falls = false;
    double previous = 0;
    for (int piece = 0; piece <= PIECES; piece++) {
      value[0] = low + (high - low) * piece / PIECES;
      double speed = equation.waves().largestEigenvalue(value, 0, site, normal);
      double change = piece == 0 ? 0 : speed - previous;
      rises |= change > SLIGHT * Math.abs(speed);
      falls |= change < -SLIGHT * Math.abs(speed);
      previous = speed;
    }
    return rises && falls;
  }
}

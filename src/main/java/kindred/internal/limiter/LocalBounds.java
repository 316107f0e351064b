package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;

/**
 * Zalesak's limiter (J. Comput. Phys. 31, 1979) for one component. Bounded nodes stay within the
 * old and the low-order values around them; other marked nodes of a scalar law, within its range.
 */
final class LocalBounds {
  private static final Lanes PAIRS = Region.PAIRS;

  private final Region region;
  private final Selection selection;
  private final Space space;
  private final Lanes lanes;
  private final BoundaryNodes boundary;
  private final Antidiffusion antidiffusion;
  private final int component;
  private final Memory memory;

  /** The upper bound and minus the lower one. */
  private final double[] bounds;

  /** The sums of the gains and of the losses; then the shares of them that there is room for. */
  private final double[] flows;

  private final double[] pair = new double[2];

  LocalBounds(Region region, Antidiffusion antidiffusion, int component, Memory memory) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.component = component;
    this.memory = memory;
    selection = region.selection;
    space = region.states.space();
    lanes = region.states.lanes();
    boundary = space.boundary();
    bounds = region.states.scratch(0);
    flows = region.pairField;
  }

  /** Sets the factors of the antidiffusion. Collective. */
  void limit(double[] before, double[] low, double[] high) {
    findBounds(before, low);
    sumFlows();
    for (int k = 0; k < selection.nodeCount(); k++) {
      findShares(selection.node(k), low, high);
    }
    for (int b = 0; b < boundary.count(); b++) {
      if (region.isMarked(boundary.node(b))) {
        antidiffusion.boundaryFactors[b] = share(boundary.node(b), onBoundary(b));
      }
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      double factor = 1;
      for (int i = 0; i < space.element().size(); i++) {
        factor = Math.min(factor, share(space.node(selection.element(k), i), inElement(k, i)));
      }
      antidiffusion.elementFactors[k] = factor;
    }
  }

  /** The largest value around a marked node. */
  double upper(int node) {
    return bounds[PAIRS.at(node)];
  }

  double lower(int node) {
    return -bounds[PAIRS.at(node) + 1];
  }

  private void findBounds(double[] before, double[] low) {
    region.fill(bounds, PAIRS, Double.NEGATIVE_INFINITY);
    int size = space.element().size();
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      double upper = Double.NEGATIVE_INFINITY;
      double lower = Double.POSITIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        int at = lanes.at(space.node(e, i)) + component;
        double later = region.isMarked(space.node(e, i)) ? low[at] : before[at];
        upper = Math.max(upper, Math.max(before[at], later));
        lower = Math.min(lower, Math.min(before[at], later));
      }
      for (int i = 0; i < size; i++) {
        int at = PAIRS.at(space.node(e, i));
        bounds[at] = Math.max(bounds[at], upper);
        bounds[at + 1] = Math.max(bounds[at + 1], -lower);
      }
    }
    region.pairs.shareLargest(bounds);
  }

  private void sumFlows() {
    region.fill(flows, PAIRS, 0);
    for (int b = 0; b < boundary.count(); b++) {
      if (region.isMarked(boundary.node(b))) {
        region.pairs.addOnBoundary(b, split(onBoundary(b)), 0, flows);
      }
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      for (int i = 0; i < space.element().size(); i++) {
        double flow = inElement(k, i);
        region.pairs.addNumber(selection.element(k), i, flow > 0 ? 0 : 1, Math.abs(flow), flows);
      }
    }
    region.pairs.finish(flows);
  }

  private void findShares(int node, double[] low, double[] high) {
    int at = lanes.at(node) + component;
    for (int side = 0; side < 2; side++) {
      int sign = 1 - 2 * side;
      double bound = Double.POSITIVE_INFINITY;
      if (region.isBounded(node)) {
        bound = bounds[PAIRS.at(node) + side];
      } else if (memory.isScalar() && region.isMarked(node)) {
        bound = side == 0 ? memory.high() : -memory.low();
        bound = memory.holdsRange() ? bound : Math.max(bound, sign * high[at]);
      }
      double room = Math.max(bound - sign * low[at], 0);
      double wanted = flows[PAIRS.at(node) + side] * region.states.inverseLumped()[node];
      flows[PAIRS.at(node) + side] = wanted > room ? room / wanted : 1;
    }
  }

  private double share(int node, double flow) {
    return flow == 0 ? 1 : flows[PAIRS.at(node) + (flow > 0 ? 0 : 1)];
  }

  private double[] split(double flow) {
    pair[0] = Math.max(flow, 0);
    pair[1] = Math.max(-flow, 0);
    return pair;
  }

  private double inElement(int position, int i) {
    ElementValues all = antidiffusion.inElements;
    return all.values()[all.at(selection.element(position), i) + component];
  }

  private double onBoundary(int b) {
    return antidiffusion.onBoundary[lanes.at(b) + component];
  }
}

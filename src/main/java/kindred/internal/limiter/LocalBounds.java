package kindred.internal.limiter;

import kindred.internal.kernel.Lanes;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.Selection;
import kindred.internal.space.Space;
import kindred.internal.space.Workspace;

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
  private final LimiterState state;

  private final Surroundings bounds;

  private final double[] pair = new double[PAIRS.stride()];

  LocalBounds(Region region, Antidiffusion antidiffusion, int component, LimiterState state) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.component = component;
    this.state = state;
    selection = region.selection;
    space = region.states.space();
    lanes = region.states.lanes();
    boundary = space.boundary();
    bounds = new Surroundings(region.states, 1);
  }

  /** Borrows a field for {@link #limit}. */
  Workspace.Lease lease() {
    return bounds.lease();
  }

  /** Writes the bounds, and sets the factors of the antidiffusion by them. Collective. */
  void limit(double[] before, double[] low, double[] high, double[] ranges) {
    findBounds(before, low, ranges);
    try (Workspace.Lease work = region.pairs.workspace().lease(1)) {
      double[] flows = work.field(0);
      sumFlows(flows);
      for (int k = 0; k < selection.nodeCount(); k++) {
        replaceByShares(flows, selection.node(k), low, high, ranges);
      }
      setFactors(flows);
    }
  }

  /** An element's factor is the least share that any of its nodes has room for. */
  private void setFactors(double[] shares) {
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      antidiffusion.boundaryFactors[b] = share(shares, boundary.node(b), onBoundary(b));
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      double factor = 1;
      for (int i = 0; i < space.element().size(); i++) {
        factor = Math.min(factor, share(shares, space.node(e, i), inElement(e, i)));
      }
      antidiffusion.elementFactors[e] = factor;
    }
  }

  /** The largest value around a marked node. */
  double upper(double[] ranges, int node) {
    return bounds.high(ranges, node, 0);
  }

  double lower(double[] ranges, int node) {
    return bounds.low(ranges, node, 0);
  }

  private void findBounds(double[] before, double[] low, double[] ranges) {
    try (Workspace.Lease own = bounds.lease()) {
      for (int k = 0; k < selection.nodeCount(); k++) {
        int node = selection.node(k);
        int at = lanes.at(node) + component;
        double later = region.isMarked(node) ? low[at] : before[at];
        bounds.set(
            own.field(0),
            ranges,
            node,
            0,
            Math.min(before[at], later),
            Math.max(before[at], later));
      }
      bounds.spread(selection, own.field(0), ranges);
    }
  }

  /** Writes the sum of each node's gains, and that of its losses. */
  private void sumFlows(double[] flows) {
    region.clear(flows, PAIRS);
    for (int k = 0; k < region.onBoundary.count(); k++) {
      int b = region.onBoundary.member(k);
      region.pairs.addOnBoundary(b, 1, split(onBoundary(b)), 0, flows);
    }
    for (int k = 0; k < selection.elementCount(); k++) {
      int e = selection.element(k);
      for (int i = 0; i < space.element().size(); i++) {
        double flow = inElement(e, i);
        region.pairs.addNumber(e, i, side(flow), Math.abs(flow), flows);
      }
    }
    region.pairs.finish(flows);
  }

  /** Replaces both sums by the shares of them that there is room for. */
  private void replaceByShares(
      double[] flows, int node, double[] low, double[] high, double[] ranges) {
    int at = lanes.at(node) + component;
    for (int side = 0; side < 2; side++) {
      int sign = 1 - 2 * side;
      double bound = Double.POSITIVE_INFINITY;
      if (region.isBounded(node)) {
        bound = side == 0 ? upper(ranges, node) : -lower(ranges, node);
      } else if (state.hasRange() && region.isMarked(node)) {
        bound = side == 0 ? state.high() : -state.low();
        bound = state.holdsRange() ? bound : Math.max(bound, sign * high[at]);
      }
      double room = Math.max(bound - sign * low[at], 0);
      double wanted = flows[PAIRS.at(node) + side] * region.states.inverseLumped()[node];
      flows[PAIRS.at(node) + side] = wanted > room ? room / wanted : 1;
    }
  }

  private double share(double[] shares, int node, double flow) {
    return flow == 0 ? 1 : shares[PAIRS.at(node) + side(flow)];
  }

  /** Zero for a gain and one for a loss. A branch would be mispredicted half the time. */
  private static int side(double flow) {
    return (int) (Double.doubleToRawLongBits(flow) >>> (Long.SIZE - 1));
  }

  private double[] split(double flow) {
    pair[0] = Math.max(flow, 0);
    pair[1] = Math.max(-flow, 0);
    return pair;
  }

  private double inElement(int e, int i) {
    ElementValues all = antidiffusion.inElements;
    return all.values()[all.at(e, i) + component];
  }

  private double onBoundary(int b) {
    return antidiffusion.onBoundary[lanes.at(b) + component];
  }
}

package kindred.internal.source;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Workspace;

/**
 * Slows the source down in a front that the mesh cannot resolve. The states inside a captured front
 * are only mixtures, but a source that runs away from them ignites them at once, and the front then
 * moves at the speed of the mesh. Slowed until a wave's crossing of an element resolves the
 * runaway, the front is a few elements wide, and conservation gives it its true speed.
 */
final class Thickening {
  /** The growth that is allowed while a wave crosses an element, in powers of e. */
  private static final double RESOLVED = 1;

  /** Growth that varies by less than this factor around an element belongs to no front. */
  private static final double EVEN = 2;

  /** A source that jumps counts as switched off where it is this much less stiff than nearby. */
  private static final double OFF = 1e-3;

  private static final Lanes PAIRS = new Lanes(2);

  private final StateSpace states;
  private final Space space;
  private final SourceRates rates;
  private final Assembly pairs;
  private final int[] unknowns;
  private final boolean possible;
  private final boolean jumps;

  // By node.
  private final double[] stiffness;
  private final double[] growth;
  private final double[] slowRate;
  private final double[] strength;

  private final double[] middle;
  private boolean active;

  /** Collective. */
  Thickening(StateSpace states, PointSource source) {
    this.states = states;
    space = states.space();
    rates = new SourceRates(source);
    pairs = states.assembly(PAIRS.components());
    unknowns = source.unknowns;
    possible =
        source.formulas == null
            || !(source.formulas.isLinear() || source.formulas.isDecoupledAndLinear());
    jumps = source.formulas == null || source.formulas.jumps();
    stiffness = new double[space.nodeCount()];
    growth = new double[stiffness.length];
    slowRate = new double[stiffness.length];
    strength = new double[stiffness.length];
    middle = new double[states.lanes().stride()];
  }

  /** Finds the source's rates at the nodes, and returns the fastest on this rank. */
  double measure(double time, double[] u) {
    active = false;
    double fastest = 0;
    for (int node = 0; node < stiffness.length; node++) {
      rates.find(node, time, u, states.lanes().at(node));
      stiffness[node] = rates.stiffness;
      growth[node] = rates.growth;
      slowRate[node] = Math.max(rates.growth, rates.oscillation);
      fastest = rates.stiffness > fastest ? rates.stiffness : fastest;
    }
    return fastest;
  }

  /**
   * Finds the fronts of the state that was measured, and returns the fastest growth or oscillation
   * that is then left. Collective.
   */
  double findFronts(double time, double[] u, double speed) {
    if (possible && speed > 0) {
      try (Workspace.Lease work = pairs.workspace().lease(2)) {
        active = space.onAnyRank(spreadGrowth(time, u, speed, work.field(0)));
        if (active) {
          pairs.shareLargest(work.field(0));
          weaken(work.field(0), speed, work.field(1));
        }
      }
    }
    double fastest = 0;
    for (int node = 0; node < slowRate.length; node++) {
      double rate = strength(node) * slowRate[node];
      fastest = rate > fastest ? rate : fastest;
    }
    return space.largestOnAnyRank(fastest);
  }

  /** The share of the source that acts at a node. */
  double strength(int node) {
    return active ? strength[node] : 1;
  }

  boolean isActive() {
    return active;
  }

  /**
   * Writes the highest growth around each vertex, and minus the lowest. Tells whether any is too
   * fast for its element. A sharp front has its unstable states between the nodes, so the middle
   * counts.
   */
  private boolean spreadGrowth(double time, double[] u, double speed, double[] extremes) {
    Arrays.fill(extremes, -Double.MAX_VALUE);
    boolean found = false;
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      double high = growthBetween(e, time, u);
      double low = high;
      double stiffest = 0;
      double mildest = Double.MAX_VALUE;
      for (int i = 0; i < space.element().size(); i++) {
        int node = space.node(e, i);
        high = growth[node] > high ? growth[node] : high;
        low = growth[node] < low ? growth[node] : low;
        stiffest = stiffness[node] > stiffest ? stiffness[node] : stiffest;
        mildest = stiffness[node] < mildest ? stiffness[node] : mildest;
      }
      high = jumps && mildest < OFF * stiffest ? Math.max(high, stiffest) : high;
      found |= high > 0 && high * space.geometry().smallestHeight(e) > RESOLVED * speed;
      for (int corner = 0; corner <= space.mesh().dimension(); corner++) {
        int at = PAIRS.at(space.node(e, corner));
        extremes[at] = Math.max(extremes[at], high);
        extremes[at + 1] = Math.max(extremes[at + 1], 0 - low);
      }
    }
    return found;
  }

  /** Halfway between the nodes with the least and the largest value of the first unknown. */
  private double growthBetween(int e, double time, double[] u) {
    Lanes lanes = states.lanes();
    int least = space.node(e, 0);
    int largest = least;
    for (int i = 1; i < space.element().size(); i++) {
      int node = space.node(e, i);
      double value = u[lanes.at(node) + unknowns[0]];
      least = value < u[lanes.at(least) + unknowns[0]] ? node : least;
      largest = value > u[lanes.at(largest) + unknowns[0]] ? node : largest;
    }
    lanes.combine(0.5, u, lanes.at(least), 0.5, u, lanes.at(largest), middle, 0);
    rates.find(largest, time, middle, 0);
    return rates.growth;
  }

  private void weaken(double[] extremes, double speed, double[] excesses) {
    Arrays.fill(excesses, 1);
    for (int e = 0; e < space.mesh().elementCount(); e++) {
      double high = 0;
      double low = Double.MAX_VALUE;
      for (int corner = 0; corner <= space.mesh().dimension(); corner++) {
        high = Math.max(high, extremes[PAIRS.at(space.node(e, corner))]);
        low = Math.min(low, -extremes[PAIRS.at(space.node(e, corner)) + 1]);
      }
      double excess = high * space.geometry().smallestHeight(e) / (RESOLVED * speed);
      for (int i = 0; excess > 1 && high > EVEN * low && i < space.element().size(); i++) {
        int at = PAIRS.at(space.node(e, i));
        excesses[at] = Math.max(excesses[at], excess);
      }
    }
    pairs.shareLargest(excesses);
    for (int node = 0; node < strength.length; node++) {
      strength[node] = 1 / excesses[PAIRS.at(node)];
    }
  }
}

package kindred.internal.limiter;

import kindred.internal.equation.CarriedRatio;
import kindred.internal.equation.GasEnergy;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the ratios that the flow carries, and leaves the flow as it is. Each node of an element
 * has the sub-state u + a/m, with a its antidiffusion and m its share of the lumped mass, and the
 * node's new state is a mean of these. Their ratios are clipped, and then scaled to keep the
 * element's total (Dobrev, Kolev, Kuzmin, Rieben and Tomov, J. Comput. Phys. 356, 2018).
 */
final class RatioLimiter {
  private final Region region;
  private final StateSpace states;
  private final Antidiffusion antidiffusion;
  private final LocalBounds local;
  private final LimiterState state;
  private final Watched watched;
  private final @Nullable GasEnergy energy;

  /**
   * For each node of an element: its carried mass beyond the element's mean ratio, and its limit.
   */
  private final double[] wanted;

  private final double[] allowed;
  private final double[] trial;

  RatioLimiter(Region region, Antidiffusion antidiffusion, LocalBounds local, LimiterState state) {
    this.region = region;
    this.antidiffusion = antidiffusion;
    this.local = local;
    this.state = state;
    states = region.states;
    watched = state.watched;
    energy = watched.ratios.length == 0 ? null : GasEnergy.of(watched.equation);
    wanted = new double[states.element().size()];
    allowed = new double[wanted.length];
    trial = new double[states.lanes().stride()];
  }

  /** The start of the step stands in for the low-order state on the rim, which has none. */
  void limit(double[] before, double[] low, double[] bounds) {
    for (int k = watched.firstRatio; k < watched.firstVariable; k++) {
      for (int position = 0; position < region.selection.elementCount(); position++) {
        int e = region.selection.element(position);
        if (clip(e, k, before, low, bounds)) {
          restoreSum();
          change(e, watched.ratios[k - watched.firstRatio], before);
        }
      }
    }
  }

  /** Tells whether anything was clipped. */
  private boolean clip(int e, int k, double[] before, double[] low, double[] bounds) {
    CarriedRatio ratio = watched.ratios[k - watched.firstRatio];
    double carried = 0;
    double carrier = 0;
    for (int i = 0; i < wanted.length; i++) {
      int node = states.space().node(e, i);
      double[] u = region.isMarked(node) ? low : before;
      carried += u[states.lanes().at(node) + ratio.carried()];
      carrier += u[states.lanes().at(node) + ratio.carrier()];
    }
    double mean = carried / carrier;
    double mass = states.space().volume(e) / wanted.length;
    double[] parts = antidiffusion.inElements.values();
    boolean clipped = false;
    for (int i = 0; i < wanted.length; i++) {
      int node = states.space().node(e, i);
      int at = states.lanes().at(node);
      int own = antidiffusion.inElements.at(e, i);
      double[] u = region.isMarked(node) ? low : before;
      double density = mass * u[at + ratio.carrier()] + parts[own + ratio.carrier()];
      wanted[i] = mass * u[at + ratio.carried()] + parts[own + ratio.carried()] - mean * density;
      allowed[i] = wanted[i];
      if (region.isMarked(node)) {
        boolean rough = region.isBounded(node);
        double upper =
            Math.min(state.high(k), rough ? local.upper(bounds, node, k) : state.high(k));
        double lower = Math.max(state.low(k), rough ? local.lower(bounds, node, k) : state.low(k));
        // Data from a boundary can take the low-order state out of the range.
        double ofLow = ratio.value(low, at);
        double most = Math.max(0, Math.max(upper, ofLow) - mean) * Math.max(0, density);
        double least = Math.min(0, Math.min(lower, ofLow) - mean) * Math.max(0, density);
        allowed[i] = Math.max(least, Math.min(most, wanted[i]));
        clipped |= allowed[i] != wanted[i];
      }
    }
    return clipped;
  }

  /** Scales down whichever of the gains and the losses are the larger. */
  private void restoreSum() {
    double gains = 0;
    double losses = 0;
    for (double mass : allowed) {
      gains += Math.max(mass, 0);
      losses -= Math.min(mass, 0);
    }
    for (int i = 0; i < allowed.length; i++) {
      if (allowed[i] != 0) {
        allowed[i] *= Math.min(1, allowed[i] > 0 ? losses / gains : gains / losses);
      }
    }
  }

  /** If the ratio holds energy, as fuel does, that goes with it, so that the pressure stays. */
  private void change(int e, CarriedRatio ratio, double[] before) {
    double energyPerMass = 0;
    if (energy != null) {
      states.mean(before, e, trial);
      double pressure = energy.pressure(trial, 0);
      double added = 1e-4 * trial[ratio.carrier()];
      trial[ratio.carried()] += added;
      energyPerMass = energy.changeTo(pressure, trial, 0) / added;
    }
    double[] parts = antidiffusion.inElements.values();
    for (int i = 0; i < wanted.length; i++) {
      int own = antidiffusion.inElements.at(e, i);
      parts[own + ratio.carried()] += allowed[i] - wanted[i];
      if (energy != null) {
        parts[own + energy.component()] += energyPerMass * (allowed[i] - wanted[i]);
      }
    }
  }
}

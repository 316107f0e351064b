package kindred.internal.limiter;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;
import kindred.internal.space.Subdivision;

/**
 * Inadmissible coefficients of a polynomial that is itself admissible, as in the trough of a deep
 * wave on a coarse mesh. They are let be while the flow is smooth. A low-order step cannot start
 * from them, so their elements are first mixed to their means, which are admissible.
 */
final class LooseCoefficients {
  private final Region region;
  private final StateSpace states;
  private final Lanes lanes;
  private final Equation equation;
  private final Subdivision subdivision;
  private final double[] mean;
  private final double[] change;

  LooseCoefficients(Region region, Equation equation) {
    this.region = region;
    this.equation = equation;
    states = region.states;
    lanes = states.lanes();
    subdivision = new Subdivision(states, equation::admissible);
    mean = new double[lanes.stride()];
    change = new double[lanes.stride()];
  }

  /** Whether u is admissible throughout the selected elements. Collective. */
  boolean areAllThatIsWrong(double[] u) {
    boolean proved = true;
    for (int k = 0; proved && k < region.selection.elementCount(); k++) {
      proved = subdivision.proves(u, region.selection.element(k));
    }
    return !region.onAnyRank(!proved);
  }

  /** Marks the elements that have any, and tells whether there are some. Collective. */
  boolean mark(double[] u) {
    boolean found = false;
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      if (hasAny(u, e)) {
        region.guardElement(e);
        found = true;
      }
    }
    return region.onAnyRank(found);
  }

  /** Writes the mixed state at the selected nodes; the antidiffusion can undo it. Collective. */
  void mix(double[] u, Antidiffusion antidiffusion, double[] mixed) {
    ElementValues parts = antidiffusion.inElements;
    region.clear(mixed, lanes);
    for (int k = 0; k < region.selection.elementCount(); k++) {
      int e = region.selection.element(k);
      if (hasAny(u, e)) {
        double mass = states.space().volume(e) / states.element().size();
        states.mean(u, e, mean);
        for (int i = 0; i < states.element().size(); i++) {
          lanes.combine(mass, mean, 0, -mass, u, lanes.at(states.space().node(e, i)), change, 0);
          states.assembly().add(e, i, 1, change, 0, mixed);
          lanes.addScaled(-1, change, 0, parts.values(), parts.at(e, i));
        }
      }
    }
    states.assembly().finish(mixed);
    region.divideAndAdd(u, mixed);
  }

  private boolean hasAny(double[] u, int e) {
    for (int i = 0; i < states.element().size(); i++) {
      if (!equation.admissible(u, lanes.at(states.space().node(e, i)))) {
        return true;
      }
    }
    return false;
  }
}

package kindred.internal.limiter;

import kindred.internal.residual.FrozenState;
import kindred.internal.space.Space;
import kindred.internal.space.StateSpace;
import kindred.internal.viscous.ViscousSpectrum;

/**
 * How rough a solution may be for the viscous term to smooth it unaided. A front of relative
 * strength ε is about ν/(ε s) thick, at the wave speed s, so a weak one is resolved.
 */
final class ViscousDamping {
  /** The largest Reynolds number ε s h/(d ν) of a jump that is left alone. */
  private static final double RESOLVED = 0.5;

  private final StateSpace states;
  private final ViscousSpectrum spectrum;
  private final LimiterState state;

  ViscousDamping(StateSpace states, ViscousSpectrum spectrum, LimiterState state) {
    this.states = states;
    this.spectrum = spectrum;
    this.state = state;
  }

  /** Whether a jump of a watched quantity in an element is that weak. */
  boolean smooths(int e, int k, double jump, FrozenState frozen) {
    Space space = states.space();
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner <= space.element().dimension(); corner++) {
      int node = space.node(e, corner);
      int at = states.lanes().at(node);
      double size =
          state.watched.isPositive(k) ? state.watched.value(k, frozen.values, at) : state.size(k);
      least = Math.min(least, size * spectrum.diffusivity(frozen.values, at, node, frozen.time()));
    }
    return jump * frozen.speed() * space.geometry().smallestHeight(e)
        < RESOLVED * space.element().degree() * least;
  }
}

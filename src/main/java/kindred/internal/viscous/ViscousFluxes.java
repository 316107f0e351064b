package kindred.internal.viscous;

import java.util.Arrays;
import kindred.internal.space.StateSpace;

/** The viscous flux of one state, from which its term follows. */
public final class ViscousFluxes {
  /** V along each axis, at each element's {@link GradientPoints}. */
  final double[][] inElements;

  /** At the boundary nodes: the outward flux −V·n through the straight side. */
  public final double[] onBoundary;

  /** The same through the true boundary, for each unit of its length. */
  final double[] onCurves;

  ViscousFluxes(StateSpace states, int points) {
    inElements = new double[states.element().dimension()][];
    Arrays.setAll(
        inElements, _ -> states.lanes().allocate(points * states.space().mesh().elementCount()));
    onBoundary = states.lanes().allocate(states.space().boundary().count());
    onCurves = onBoundary.clone();
  }
}

package kindred.internal.residual;

import kindred.internal.space.StateSpace;

/** Room for one state, and for its flux along each axis. */
final class PointState {
  final double[] u;
  final double[][] flux;

  PointState(StateSpace states) {
    u = new double[states.lanes().components()];
    flux = new double[states.element().dimension()][u.length];
  }
}

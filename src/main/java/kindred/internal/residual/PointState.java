package kindred.internal.residual;

import kindred.internal.equation.Equation;

/** Work space for one state and its flux. */
final class PointState {
  final double[] u;
  final double[] fx;
  final double[] fy;

  PointState(int components) {
    u = new double[components];
    fx = new double[components];
    fy = new double[components];
  }

  void findFlux(Equation equation) {
    equation.flux(u, 0, fx, fy);
  }

  double maxwellian(Velocity velocity, int c) {
    return velocity.maxwellian(u[c], fx[c], fy[c]);
  }
}

package kindred.internal.residual;

import kindred.internal.equation.KineticModel;
import kindred.internal.kernel.Lanes;

/** One velocity c of a kinetic model: its flux c f, and its Maxwellian M(u) = u/N + a·A(u)/λ. */
public final class Velocity implements Flux {
  final double[] vector;

  private final double[] fluxWeights;
  private final KineticModel model;
  private final int number;
  private final Lanes lanes;

  public Velocity(KineticModel model, int dimension, int number, Lanes lanes) {
    this.model = model;
    this.number = number;
    this.lanes = lanes;
    vector = new double[dimension];
    fluxWeights = new double[dimension];
  }

  /** Lambda is part of the model, and changes only between steps. */
  public void scaleTo(double lambda) {
    for (int axis = 0; axis < vector.length; axis++) {
      vector[axis] = lambda * model.velocity(vector.length, number, axis);
      fluxWeights[axis] = model.fluxWeight(vector.length, number, axis) / lambda;
    }
  }

  /** The weight of u in the Maxwellian. */
  public double share() {
    return 1.0 / model.size(vector.length);
  }

  /** The weight of the law's flux along an axis in the Maxwellian. */
  public double fluxWeight(int axis) {
    return fluxWeights[axis];
  }

  /** One component of the Maxwellian of a state whose flux is known. */
  double maxwellian(PointState state, int c) {
    double value = share() * state.u[c];
    for (int axis = 0; axis < vector.length; axis++) {
      value += fluxWeights[axis] * state.flux[axis][c];
    }
    return value;
  }

  @Override
  public void evaluate(double[] u, int at, int node, double time, double[][] out) {
    write(u, at, out, at);
  }

  @Override
  public void guarded(
      double[] stage, int node, double time, FrozenState frozen, double[][] out, int to) {
    write(stage, lanes.at(node), out, to);
  }

  @Override
  public void guarded(
      double[] stage,
      int from,
      int to,
      int shift,
      double time,
      FrozenState frozen,
      double[][] out) {
    for (int node = from; node < to; node++) {
      write(stage, lanes.at(node), out, lanes.at(node + shift));
    }
  }

  @Override
  public double viscosity(
      double[] u, int at, int otherAt, double time, double x, double y, double length) {
    return Math.abs(vector.length == 1 ? vector[0] * x : vector[0] * x + vector[1] * y);
  }

  private void write(double[] f, int at, double[][] out, int to) {
    for (int axis = 0; axis < vector.length; axis++) {
      for (int c = 0; c < lanes.components(); c++) {
        out[axis][to + c] = vector[axis] * f[at + c];
      }
    }
  }
}

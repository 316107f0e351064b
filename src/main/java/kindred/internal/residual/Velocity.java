package kindred.internal.residual;

import kindred.internal.equation.KineticModel;

/** One velocity c of a kinetic model: its flux c f, and its Maxwellian. */
public final class Velocity implements Flux {
  final double[] vector = new double[2];
  private final double[] fluxWeights = new double[2];
  private final KineticModel model;
  private final int dimension;
  private final int number;
  private final int components;

  public Velocity(KineticModel model, int dimension, int number, int components) {
    this.model = model;
    this.dimension = dimension;
    this.number = number;
    this.components = components;
  }

  public void scaleTo(double lambda) {
    for (int axis = 0; axis < dimension; axis++) {
      vector[axis] = lambda * model.velocity(dimension, number, axis);
      fluxWeights[axis] = model.fluxWeight(dimension, number, axis) / lambda;
    }
  }

  /** The weight of u in the Maxwellian. */
  public double share() {
    return 1.0 / model.size(dimension);
  }

  /** The weight of the law's flux along an axis in the Maxwellian. */
  public double fluxWeight(int axis) {
    return fluxWeights[axis];
  }

  double maxwellian(double u, double fx, double fy) {
    return share() * u + fluxWeights[0] * fx + fluxWeights[1] * fy;
  }

  double along(double nx, double ny) {
    return vector[0] * nx + vector[1] * ny;
  }

  @Override
  public void evaluate(double[] u, int at, double[] fx, double[] fy) {
    for (int c = at; c < at + components; c++) {
      fx[c] = vector[0] * u[c];
      fy[c] = vector[1] * u[c];
    }
  }

  @Override
  public void atNode(double[] stage, int at, double[] fx, double[] fy) {
    evaluate(stage, at, fx, fy);
  }

  @Override
  public void findWaves(double[] u, int at, double[] waves) {}

  @Override
  public double viscosity(double[] u, double[] waves, int at, int otherAt, double x, double y) {
    return Math.abs(along(x, y));
  }
}

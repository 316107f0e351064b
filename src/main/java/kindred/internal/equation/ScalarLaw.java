package kindred.internal.equation;

import java.util.List;

/** What all laws for one unknown have in common. */
abstract class ScalarLaw implements Equation {
  final boolean planar;
  private final List<String> names;

  ScalarLaw(int dimension, String name) {
    this.planar = dimension == 2;
    this.names = List.of(name);
  }

  @Override
  public final int dimension() {
    return planar ? 2 : 1;
  }

  @Override
  public final List<String> conservedNames() {
    return names;
  }

  @Override
  public final List<String> primitiveNames() {
    return names;
  }

  @Override
  public final int components() {
    return 1;
  }

  @Override
  public final void toConserved(double[] primitive, double[] u, int at) {
    u[at] = primitive[0];
  }

  @Override
  public final void toPrimitive(double[] u, int at, double[] primitive) {
    primitive[0] = u[at];
  }

  @Override
  public final double speed(double[] u, int at, double nx, double ny) {
    return Math.abs(largestEigenvalue(u, at, nx, ny));
  }

  @Override
  public boolean admissible(double[] u, int at) {
    return Double.isFinite(u[at]);
  }

  @Override
  public final int[] sensedComponents() {
    return new int[] {0};
  }

  @Override
  public final boolean eigenvectors(
      double[] u, int at, double nx, double ny, double[] left, double[] right) {
    left[0] = 1;
    right[0] = 1;
    return true;
  }
}

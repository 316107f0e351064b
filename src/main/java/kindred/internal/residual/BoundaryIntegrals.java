package kindred.internal.residual;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.StateSpace;

/** Integrates fluxes given at the boundary nodes against test functions. */
final class BoundaryIntegrals {
  private final BoundaryNodes nodes;
  private final Assembly assembly;
  private final Lanes lanes;
  private final double[][] workingTests;
  private final double[][] bernsteinTests;
  private final double[] entry;

  BoundaryIntegrals(StateSpace states) {
    nodes = states.space().boundary();
    assembly = states.assembly();
    lanes = states.lanes();
    ReferenceElement face = states.element().face();
    workingTests = states.basis().mass(face).toArray2();
    bernsteinTests = states.basis().moments(face, face).toArray2();
    entry = new double[lanes.stride()];
  }

  /** Starts the assembly of rates, with the test functions of the working basis. */
  void subtract(double[] fluxes, double[] rates) {
    for (int b = 0; b < nodes.count(); b++) {
      lanes.clear(entry, 0);
      add(b, workingTests, -1, fluxes, entry, 0);
      assembly.addOnBoundary(b, 1, entry, 0, rates);
    }
  }

  /** Adds one boundary node's integral against its Bernstein function. */
  void addBernstein(int b, double weight, double[] fluxes, double[] out) {
    add(b, bernsteinTests, weight, fluxes, out, lanes.at(b));
  }

  private void add(int b, double[][] tests, double weight, double[] fluxes, double[] out, int at) {
    int i = b % tests.length;
    for (int j = 0; j < tests.length; j++) {
      double factor = weight * nodes.faceSize(b) * tests[i][j];
      lanes.addScaled(factor, fluxes, lanes.at(b - i + j), out, at);
    }
  }
}

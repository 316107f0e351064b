package kindred.internal.residual;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Assembly;
import kindred.internal.space.Block;
import kindred.internal.space.BoundaryNodes;
import kindred.internal.space.ElementValues;
import kindred.internal.space.StateSpace;

/** The term −∮ φ F, where the outward flux F is interpolated between the boundary nodes. */
public final class BoundaryTerm {
  final Boundaries boundaries;

  private final BoundaryFluxes source;
  private final BoundaryNodes nodes;
  private final Assembly assembly;
  private final Lanes lanes;
  private final double[][] workingTests;
  private final double[][] bernsteinTests;
  private final double[] entry;

  public BoundaryTerm(StateSpace states, Boundaries boundaries, BoundaryFluxes source) {
    this.boundaries = boundaries;
    this.source = source;
    nodes = states.space().boundary();
    assembly = states.assembly();
    lanes = states.lanes();
    ReferenceElement face = states.element().face();
    workingTests = states.basis().mass(face).toArray2();
    bernsteinTests = states.basis().moments(face, face).toArray2();
    entry = new double[lanes.stride()];
  }

  /** Reads the state at the boundary nodes alone, all of which lie among the seams. */
  public void findFluxes(double time, double[][] u, FrozenState frozen, Rates out) {
    source.evaluate(time, u, frozen, out.boundaryFluxes);
  }

  /** Opens a walk's sum of rates with the term, since every sum takes the boundary first. */
  public void add(Block block, double[] fluxes, double[] rates) {
    for (int b = 0; block.kind() == Block.Kind.FIRST && b < nodes.count(); b++) {
      lanes.clear(entry, 0);
      integrate(b, workingTests, -1, fluxes, entry, 0);
      assembly.addOnBoundary(b, 1, entry, 0, rates);
    }
  }

  /** Adds the term to the values of each face's own element. */
  void addByElement(double[] fluxes, ElementValues out) {
    for (int b = 0; b < nodes.count(); b++) {
      integrate(
          b, workingTests, -1, fluxes, out.values(), out.at(nodes.element(b), nodes.localNode(b)));
    }
  }

  /** Adds a multiple of ∮ B F for one boundary node's Bernstein function B, at its index. */
  void addOutflow(int b, double weight, double[] fluxes, double[] out) {
    integrate(b, bernsteinTests, weight, fluxes, out, lanes.at(b));
  }

  private void integrate(
      int b, double[][] tests, double weight, double[] fluxes, double[] out, int at) {
    int i = b % tests.length;
    for (int j = 0; j < tests.length; j++) {
      double factor = weight * nodes.faceSize(b) * tests[i][j];
      lanes.addScaled(factor, fluxes, lanes.at(b - i + j), out, at);
    }
  }
}

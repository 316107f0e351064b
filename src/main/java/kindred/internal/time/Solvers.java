package kindred.internal.time;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.residual.Problem;
import kindred.internal.space.Space;

/** Makes solvers. */
public final class Solvers {
  /**
   * Mesh, geometry and numbering for an element, and the tables and numbers for each node of it.
   */
  private static final int BYTES_PER_ELEMENT = 300;

  private static final int BYTES_PER_ELEMENT_NODE = 40;

  private Solvers() {}

  /** Collective. */
  public static Solver create(Space space, Problem problem, Scheme scheme) {
    return new DecSolver(new Parts(space, problem, scheme));
  }

  /** An estimate of the memory for each node, the mesh included. */
  public static long bytesPerNode(int dimension, int degree, int components, Scheme scheme) {
    Tuning tuning = new Tuning(scheme, dimension, degree);
    int size = ReferenceElement.of(dimension, degree).size();
    double elements = dimension == 1 ? 1.0 / degree : 2.0 / (degree * degree);
    int stages = tuning.plan().subtimes().count() + 1;
    double fields = 3 * stages * Math.max(tuning.velocities(), 1) + 4 * tuning.velocities();
    fields += (tuning.kinetic() ? 2 : 1) * size * elements + (tuning.kinetic() ? 21 : 15);
    double tables = elements * (BYTES_PER_ELEMENT + size * BYTES_PER_ELEMENT_NODE);
    return Math.round(fields * new Lanes(components).stride() * Double.BYTES + tables);
  }
}

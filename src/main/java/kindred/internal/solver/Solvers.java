package kindred.internal.solver;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.Space;
import kindred.internal.time.Scheme;
import kindred.internal.time.SchemeChoices;
import kindred.internal.time.Solver;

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
    return new DecSolver(
        space,
        problem,
        new SchemeChoices(scheme, space.mesh().dimension(), space.element().degree()));
  }

  /** Collective. */
  public static Solver steady(Space space, Problem problem, Scheme scheme) {
    return new SteadySolver(
        space,
        problem,
        new SchemeChoices(scheme, space.mesh().dimension(), space.element().degree()));
  }

  /** An estimate of the memory for each node, the mesh included. */
  public static long bytesPerNode(int dimension, int degree, int components, Scheme scheme) {
    SchemeChoices choices = new SchemeChoices(scheme, dimension, degree);
    int size = ReferenceElement.of(dimension, degree).size();
    double elements = dimension == 1 ? 1.0 / degree : 2.0 / (degree * degree);
    int stages = choices.tableau().subtimes().count() + 1;
    double fields = (3 * stages + 2) * Math.max(choices.velocities(), 1) + 4 * choices.velocities();
    fields += (choices.kinetic() ? 2 : 1) * size * elements + (choices.kinetic() ? 21 : 15);
    double tables = elements * (BYTES_PER_ELEMENT + size * BYTES_PER_ELEMENT_NODE);
    return Math.round(fields * new Lanes(components).stride() * Double.BYTES + tables);
  }
}

package kindred.internal.output;

import kindred.internal.element.ReferenceElement;

/** VTK's Bézier cells. */
final class VtkCells {
  private static final int BEZIER_CURVE = 75;
  private static final int BEZIER_TRIANGLE = 76;

  private VtkCells() {}

  static int type(ReferenceElement element) {
    return element.dimension() == 1 ? BEZIER_CURVE : BEZIER_TRIANGLE;
  }

  /**
   * The element's node at each of VTK's points. VTK's first edge joins corners 0 and 1, which is
   * our last face; all else agrees.
   */
  static int[] nodes(ReferenceElement element) {
    int perEdge = element.degree() - 1;
    int[] nodes = new int[element.size()];
    for (int k = 0; k < nodes.length; k++) {
      boolean onEdge = element.dimension() == 2 && k >= 3 && k < 3 + 3 * perEdge;
      nodes[k] = onEdge ? 3 + (k - 3 + 2 * perEdge) % (3 * perEdge) : k;
    }
    return nodes;
  }
}

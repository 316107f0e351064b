package kindred.internal.limiter;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.space.Geometry;
import kindred.internal.space.Space;

/**
 * The edges between neighbouring Bernstein coefficients of an element. Each has a vector, such that
 * the vectors around a node close up (Kuzmin and Quezada de Luna, J. Comput. Phys. 411, 2020).
 */
final class ControlNet {
  /** A step from a tail to a head node, which leaves one corner for another. */
  record Edge(int tail, int head, int leaves, int nears, double tailWeight, double headWeight) {}

  final Edge[] edges;
  private final Geometry geometry;
  private final double[][] gradients;

  ControlNet(Space space) {
    geometry = space.geometry();
    ReferenceElement element = space.element();
    gradients = new double[2][element.dimension() + 1];
    List<Edge> list = new ArrayList<>();
    double scale = 0.5 / element.size();
    for (int m = 0; m < element.lower().size(); m++) {
      for (int leaves = 0; leaves < element.dimension(); leaves++) {
        for (int nears = leaves + 1; nears <= element.dimension(); nears++) {
          int tail = element.raise(m, leaves);
          int head = element.raise(m, nears);
          double tailWeight = scale * element.index(tail, leaves);
          double headWeight = scale * element.index(head, nears);
          list.add(new Edge(tail, head, leaves, nears, tailWeight, headWeight));
        }
      }
    }
    edges = list.toArray(new Edge[0]);
  }

  void moveTo(int element) {
    for (int axis = 0; axis < 2; axis++) {
      for (int corner = 0; corner < gradients[axis].length; corner++) {
        gradients[axis][corner] = geometry.scaledGradient(element, corner, axis);
      }
    }
  }

  /** A component of an edge's vector in the present element. */
  double vector(Edge edge, int axis) {
    return edge.tailWeight * gradients[axis][edge.nears]
        - edge.headWeight * gradients[axis][edge.leaves];
  }
}

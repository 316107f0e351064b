package kindred.internal.limiter;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Program;
import kindred.internal.kernel.Value;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/**
 * The edges between neighbouring Bernstein coefficients of an element. Each has a vector, such that
 * the vectors around a node close up (Kuzmin and Quezada de Luna, J. Comput. Phys. 411, 2020).
 */
final class ControlNet {
  /** A step from a tail to a head node, which leaves one corner for another. */
  record Edge(int tail, int head, int leaves, int nears, double tailWeight, double headWeight) {}

  final Edge[] edges;

  /** The edges' vectors in the present element. */
  final double[] x;

  final double[] y;
  private final StateSpace states;
  private final double[] gradients = new double[3];

  ControlNet(StateSpace states) {
    this.states = states;
    ReferenceElement element = states.element();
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
    x = new double[edges.length];
    y = new double[edges.length];
  }

  void moveTo(int element) {
    findVectors(element, 0, x);
    findVectors(element, 1, y);
  }

  /** In a kernel: what leaves each node of an element per unit of time, by Rusanov's flux. */
  Value[] outflows(Program program) {
    Value[] values = states.gather(program, "values");
    Value[] outflows = program.zeros(values.length);
    for (int k = 0; k < edges.length; k++) {
      Edge edge = edges[k];
      Value viscosity = program.perItem("viscosities", edges.length, k);
      Value passed = viscosity.times(values[edge.tail].minus(values[edge.head]));
      for (int axis = 0; axis < states.element().dimension(); axis++) {
        Value[] flux = states.gather(program, axis == 0 ? "fx" : "fy");
        Value vector =
            states
                .scaledGradient(program, edge.nears, axis)
                .times(program.constant(edge.tailWeight))
                .plusProduct(
                    states.scaledGradient(program, edge.leaves, axis),
                    program.constant(-edge.headWeight));
        passed = passed.plusProduct(vector, flux[edge.tail].plus(flux[edge.head]));
      }
      outflows[edge.tail] = outflows[edge.tail].plus(passed);
      outflows[edge.head] = outflows[edge.head].minus(passed);
    }
    return outflows;
  }

  private void findVectors(int element, int axis, double[] out) {
    Geometry geometry = states.space().geometry();
    for (int corner = 0; corner <= states.element().dimension(); corner++) {
      gradients[corner] = geometry.scaledGradient(element, corner, axis);
    }
    for (int k = 0; k < out.length; k++) {
      Edge edge = edges[k];
      out[k] = edge.tailWeight * gradients[edge.nears] - edge.headWeight * gradients[edge.leaves];
    }
  }
}

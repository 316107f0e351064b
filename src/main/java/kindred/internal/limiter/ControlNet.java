package kindred.internal.limiter;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.KernelInput;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Program;
import kindred.internal.residual.Flux;
import kindred.internal.space.Geometry;
import kindred.internal.space.StateSpace;

/**
 * The edges between neighbouring Bernstein coefficients of an element. Each has a vector, such that
 * the vectors around a node close up (Kuzmin and Quezada de Luna, J. Comput. Phys. 411, 2020).
 */
final class ControlNet {
  static final KernelInput.Array VALUES = new KernelInput.Array("values");
  static final KernelInput.Array VISCOSITIES = new KernelInput.Array("viscosities");
  static final List<KernelInput.Array> FLUXES = KernelInput.arrays("flux", 2);

  /** A step from a tail to a head node, which leaves one corner for another. */
  record Edge(int tail, int head, int leaves, int nears, double tailWeight, double headWeight) {}

  final Edge[] edges;

  private final StateSpace states;

  /** The present element's scaled gradients, by corner. */
  private final double[] alongX = new double[3];

  private final double[] alongY = new double[3];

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
  }

  /** Writes the viscosity of each edge of an element. */
  void findViscosities(
      int e, Flux flux, double time, double[] values, double[] waves, double[] out) {
    Geometry geometry = states.space().geometry();
    for (int corner = 0; corner <= states.element().dimension(); corner++) {
      alongX[corner] = geometry.scaledGradient(e, corner, 0);
      alongY[corner] = geometry.scaledGradient(e, corner, 1);
    }
    int[] offsets = states.assembly().offsets();
    int first = e * states.element().size();
    for (int k = 0; k < edges.length; k++) {
      Edge edge = edges[k];
      double x = edge.tailWeight * alongX[edge.nears] - edge.headWeight * alongX[edge.leaves];
      double y = edge.tailWeight * alongY[edge.nears] - edge.headWeight * alongY[edge.leaves];
      out[e * edges.length + k] =
          flux.viscosity(
              values, waves, offsets[first + edge.tail], offsets[first + edge.head], time, x, y);
    }
  }

  /** In a kernel: the sum of the viscosities of each node's edges. */
  Operand[] viscositySums(Program program) {
    Operand[] sums = program.zeros(states.element().size());
    for (int k = 0; k < edges.length; k++) {
      Operand viscosity = program.perItem(VISCOSITIES, edges.length, k);
      sums[edges[k].tail] = sums[edges[k].tail].plus(viscosity);
      sums[edges[k].head] = sums[edges[k].head].plus(viscosity);
    }
    return sums;
  }

  /** In a kernel: what leaves each node of an element per unit of time, by Rusanov's flux. */
  Operand[] outflows(Program program) {
    Operand[] values = states.gather(program, VALUES);
    Operand[] outflows = program.zeros(values.length);
    for (int k = 0; k < edges.length; k++) {
      Edge edge = edges[k];
      Operand viscosity = program.perItem(VISCOSITIES, edges.length, k);
      Operand passed = viscosity.times(values[edge.tail].minus(values[edge.head]));
      for (int axis = 0; axis < states.element().dimension(); axis++) {
        Operand[] flux = states.gather(program, FLUXES.get(axis));
        Operand vector =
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
}

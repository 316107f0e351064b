package kindred.internal.residual;

import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Operand;
import kindred.internal.kernel.Program;

/**
 * Derivatives of Bernstein polynomials in a kernel. The derivative along the edge from corner 0 to
 * another corner has, as coefficients one degree lower, the degree times these differences.
 */
final class Differences {
  private Differences() {}

  /** By edge, and by node of the lower element. */
  static Operand[][] of(ReferenceElement element, Operand[] coefficients) {
    Operand[][] differences = new Operand[element.dimension()][element.lower().size()];
    for (int edge = 0; edge < differences.length; edge++) {
      for (int m = 0; m < differences[edge].length; m++) {
        differences[edge][m] =
            coefficients[element.raise(m, edge + 1)].minus(coefficients[element.raise(m, 0)]);
      }
    }
    return differences;
  }

  static Operand[][] zeros(Program program, ReferenceElement element) {
    Operand[][] zeros = new Operand[element.dimension()][];
    for (int edge = 0; edge < zeros.length; edge++) {
      zeros[edge] = program.zeros(element.lower().size());
    }
    return zeros;
  }

  /** The transpose of {@link #of}; its results sum to zero. */
  static Operand[] spread(Program program, ReferenceElement element, Operand[][] alongEdges) {
    Operand[] out = program.zeros(element.size());
    for (int edge = 0; edge < alongEdges.length; edge++) {
      for (int m = 0; m < alongEdges[edge].length; m++) {
        int head = element.raise(m, edge + 1);
        out[head] = out[head].plus(alongEdges[edge][m]);
      }
    }
    for (Operand[] alongEdge : alongEdges) {
      for (int m = 0; m < alongEdge.length; m++) {
        int tail = element.raise(m, 0);
        out[tail] = out[tail].minus(alongEdge[m]);
      }
    }
    return out;
  }
}

package kindred.internal.equation;

import java.util.List;
import java.util.stream.Stream;

/**
 * The names under which formulas read a state: the primitive variables, then the other conserved.
 */
public final class StateVariables {
  private final Equation equation;
  private final List<String> names;

  /** The components whose names are no primitive variable's. */
  private final int[] others;

  private final double[] primitive;

  public StateVariables(Equation equation) {
    this.equation = equation;
    List<String> conserved = equation.conservedNames();
    names =
        Stream.concat(equation.primitiveNames().stream(), conserved.stream()).distinct().toList();
    primitive = new double[conserved.size()];
    others = names.stream().skip(primitive.length).mapToInt(conserved::indexOf).toArray();
  }

  public List<String> names() {
    return names;
  }

  /** Writes one value for each name to {@code out[to...]}. */
  public void evaluate(double[] u, int at, double[] out, int to) {
    equation.toPrimitive(u, at, primitive);
    System.arraycopy(primitive, 0, out, to, primitive.length);
    for (int k = 0; k < others.length; k++) {
      out[to + primitive.length + k] = u[at + others[k]];
    }
  }
}

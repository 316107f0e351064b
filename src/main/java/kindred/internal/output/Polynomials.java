package kindred.internal.output;

import java.util.stream.IntStream;
import kindred.internal.element.ReferenceElement;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/**
 * Evaluates fields from their Bernstein coefficients. The basis sums to one only within round-off,
 * so constants are returned as they are.
 */
final class Polynomials {
  private Polynomials() {}

  static double[] basisAt(ReferenceElement element, double[] barycentric) {
    double[] basis = new double[element.size()];
    element.basis(barycentric, basis);
    return basis;
  }

  /** The barycentric coordinates of each of an element's nodes. */
  static double[][] lattice(ReferenceElement element) {
    return IntStream.range(0, element.size())
        .mapToObj(element::latticePoint)
        .toArray(double[][]::new);
  }

  /** The basis at each of an element's nodes. */
  static double[][] basisAtNodes(ReferenceElement element) {
    double[][] basis = new double[element.size()][];
    for (int i = 0; i < basis.length; i++) {
      basis[i] = basisAt(element, element.latticePoint(i));
    }
    return basis;
  }

  static double evaluate(double[] coefficients, double[] basis) {
    double sum = 0;
    boolean constant = true;
    for (int i = 0; i < basis.length; i++) {
      sum += basis[i] * coefficients[i];
      constant &= coefficients[i] == coefficients[0];
    }
    return constant ? coefficients[0] : sum;
  }

  /** A value just outside the mesh, unless that would lose the sign of the nearest one inside. */
  static double continued(double inside, double outside) {
    return inside >= 0 && !(outside >= 0) ? inside : outside;
  }

  /** Writes every component at the point of an element where the basis has the given values. */
  static void evaluate(Space space, Field field, int element, double[] basis, double[] out) {
    double[] values = field.values();
    int first = field.at(space.node(element, 0));
    for (int c = 0; c < field.components(); c++) {
      double sum = 0;
      boolean constant = true;
      for (int i = 0; i < basis.length; i++) {
        double coefficient = values[field.at(space.node(element, i)) + c];
        sum += basis[i] * coefficient;
        constant &= coefficient == values[first + c];
      }
      out[c] = constant ? values[first + c] : sum;
    }
  }
}

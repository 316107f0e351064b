package kindred.internal.element;

import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * The points of an element at which fluxes of gradients are found. They are as many as determine a
 * polynomial of degree d − 1, and their rule integrates the product of two such exactly, which
 * keeps the order d + 1.
 */
public final class GradientPoints {
  public final Quadrature rule;

  /** Takes Bernstein coefficients of degree d − 1 to the values at the points. */
  public final SimpleMatrix fromLower;

  private final ReferenceElement element;
  private final SimpleMatrix toLagrange;

  public GradientPoints(ReferenceElement element) {
    this.element = element;
    rule =
        element.dimension() == 1
            ? Quadrature.of(1, element.degree())
            : Quadrature.fewest(element.degree());
    double[][] values = new double[rule.size()][rule.size()];
    for (int q = 0; q < values.length; q++) {
      element.lower().basis(rule.point(q), values[q]);
    }
    fromLower = new SimpleMatrix(values);
    toLagrange = fromLower.invert().transpose();
  }

  public int count() {
    return rule.size();
  }

  /** The weight of each point's value in the polynomial through them, at some place. */
  public double[] lagrange(double[] barycentric) {
    double[] basis = new double[count()];
    element.lower().basis(barycentric, basis);
    return toLagrange.mult(new SimpleMatrix(basis)).getDDRM().data;
  }

  /** Takes values at the nodes to those at the points. */
  public SimpleMatrix values() {
    return new SimpleMatrix(
        IntStream.range(0, count())
            .mapToObj(q -> Basis.NODAL.values(element, rule.point(q)))
            .toArray(double[][]::new));
  }

  /** Takes values at the nodes to the derivatives at the points, along the edge from corner 0. */
  public SimpleMatrix slopes(int edge) {
    return fromLower.mult(Basis.NODAL.derivative(element, edge));
  }
}

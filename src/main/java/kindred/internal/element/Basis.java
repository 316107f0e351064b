package kindred.internal.element;

import org.ejml.simple.SimpleMatrix;

/** A basis of a reference element's polynomials, with its matrices on an element of unit size. */
public enum Basis {
  BERNSTEIN,
  /**
   * Values at the lattice points, moved to the Gauss-Lobatto points on the edges of cubics. A flux
   * is then a pointwise function, and the mass matrix is close to its diagonal.
   */
  NODAL;

  private static final double LOBATTO = (1 - Math.sqrt(0.2)) / 2;

  /** The barycentric coordinates of the point that coefficient i stands for. */
  public double[] point(ReferenceElement element, int i) {
    double[] point = element.latticePoint(i);
    for (int corner = 0; corner < point.length; corner++) {
      if (this == NODAL && element.degree() == 3 && element.index(i, corner) == 2) {
        for (int other = 0; other < point.length; other++) {
          point[other] = element.index(i, other) == 1 ? LOBATTO : 0;
        }
        point[corner] = 1 - LOBATTO;
      }
    }
    return point;
  }

  /** Takes Bernstein coefficients to those of this basis. */
  public SimpleMatrix fromBernstein(ReferenceElement element) {
    if (this == BERNSTEIN) {
      return SimpleMatrix.identity(element.size());
    }
    double[][] values = new double[element.size()][element.size()];
    for (int i = 0; i < values.length; i++) {
      element.basis(point(element, i), values[i]);
    }
    return new SimpleMatrix(values);
  }

  public SimpleMatrix toBernstein(ReferenceElement element) {
    return fromBernstein(element).invert();
  }

  /** The value of each of the basis's functions at a point. */
  public double[] values(ReferenceElement element, double[] barycentric) {
    double[] bernstein = new double[element.size()];
    element.basis(barycentric, bernstein);
    return toBernstein(element).transpose().mult(new SimpleMatrix(bernstein)).getDDRM().data;
  }

  /**
   * Gives the Bernstein coefficients, one degree lower, of the derivative along an edge from corner
   * 0.
   */
  public SimpleMatrix derivative(ReferenceElement element, int edge) {
    SimpleMatrix differences = new SimpleMatrix(element.lower().size(), element.size());
    for (int i = 0; i < differences.getNumRows(); i++) {
      differences.set(i, element.raise(i, edge + 1), element.degree());
      differences.set(i, element.raise(i, 0), -element.degree());
    }
    return differences.mult(toBernstein(element));
  }

  public SimpleMatrix mass(ReferenceElement element) {
    return toBernstein(element).transpose().mult(moments(element, element));
  }

  /** The means of each Bernstein polynomial of {@code test} times each function of this basis. */
  public SimpleMatrix moments(ReferenceElement test, ReferenceElement element) {
    Quadrature rule = Quadrature.of(element.dimension(), element.degree() + 2);
    double[][] moments = new double[test.size()][element.size()];
    double[] left = new double[test.size()];
    double[] right = new double[element.size()];
    for (int q = 0; q < rule.size(); q++) {
      test.basis(rule.point(q), left);
      element.basis(rule.point(q), right);
      for (int i = 0; i < left.length; i++) {
        for (int j = 0; j < right.length; j++) {
          moments[i][j] += rule.weight(q) * left[i] * right[j];
        }
      }
    }
    return new SimpleMatrix(moments).mult(toBernstein(element));
  }
}

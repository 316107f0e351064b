package kindred.internal.element;

import org.ejml.simple.SimpleMatrix;

/** Takes samples at the Gauss points of a face to the nearest polynomial, in the working basis. */
public final class FaceProjection {
  public final Quadrature rule;

  /** By point and node: the share of a sample in the projection of its function. */
  public final double[][] ofValue;

  /** The same in that of its derivative along the face, if it vanishes at both ends. */
  public final double[][] ofSlope;

  public FaceProjection(ReferenceElement face, Basis basis, int points) {
    rule = Quadrature.of(face.dimension(), points);
    SimpleMatrix toNodes = basis.moments(face, face).invert();
    ofValue = new double[rule.size()][];
    ofSlope = new double[rule.size()][];
    for (int q = 0; q < rule.size(); q++) {
      double[] values = new double[face.size()];
      double[] lower = new double[face.size() - 1];
      double[] slopes = new double[face.size()];
      face.basis(rule.point(q), values);
      if (lower.length > 0) {
        face.lower().basis(rule.point(q), lower);
      }
      for (int i = 0; i < lower.length; i++) {
        slopes[face.raise(i, 1)] += face.degree() * lower[i];
        slopes[face.raise(i, 0)] -= face.degree() * lower[i];
      }
      ofValue[q] = toNodes.mult(new SimpleMatrix(values)).scale(rule.weight(q)).getDDRM().data;
      ofSlope[q] = toNodes.mult(new SimpleMatrix(slopes)).scale(-rule.weight(q)).getDDRM().data;
    }
  }
}

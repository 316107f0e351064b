package kindred.internal.steady;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.space.Geometry;
import kindred.internal.space.Space;
import org.ejml.simple.SimpleMatrix;

/** The integrals over an element of products of its nodal functions and their derivatives. */
final class ElementMatrices {
  final int size;

  /** ∫ φ_i φ_j on an element of unit size. */
  final double[][] mass;

  private final Geometry geometry;
  private final int dimension;

  /** ∫ ∂_a φ_i φ_j and ∫ ∂_a φ_i ∂_b φ_j, along the edges a and b from corner 0, by rows. */
  private final double[][] slopes;

  private final double[][] bends;

  ElementMatrices(Space space) {
    geometry = space.geometry();
    ReferenceElement element = space.element();
    ReferenceElement lower = element.lower();
    size = element.size();
    dimension = element.dimension();
    mass = Basis.NODAL.mass(element).toArray2();
    SimpleMatrix[] derivatives = new SimpleMatrix[dimension];
    Arrays.setAll(derivatives, edge -> Basis.NODAL.derivative(element, edge));
    slopes = new double[dimension][];
    bends = new double[dimension * dimension][];
    Arrays.setAll(
        slopes,
        a -> derivatives[a].transpose().mult(Basis.NODAL.moments(lower, element)).getDDRM().data);
    Arrays.setAll(
        bends,
        k ->
            derivatives[k / dimension]
                .transpose()
                .mult(Basis.BERNSTEIN.mass(lower))
                .mult(derivatives[k % dimension])
                .getDDRM()
                .data);
  }

  /** ∫ φ_j ∂φ_i/∂x along an axis. */
  double gradient(int e, int axis, int i, int j) {
    double sum = 0;
    for (int edge = 0; edge < dimension; edge++) {
      sum += geometry.scaledGradient(e, edge + 1, axis) * slopes[edge][i * size + j];
    }
    return sum;
  }

  /** Writes a multiple of ∫ ∇φ_i·∇φ_j, by rows. */
  void stiffness(int e, double factor, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < bends.length; k++) {
      double metric =
          factor
              * geometry.gradientProduct(e, 1 + k / dimension, 1 + k % dimension)
              / geometry.volume(e);
      for (int entry = 0; entry < out.length; entry++) {
        out[entry] += metric * bends[k][entry];
      }
    }
  }
}

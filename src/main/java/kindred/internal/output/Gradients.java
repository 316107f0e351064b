package kindred.internal.output;

import kindred.internal.element.ReferenceElement;
import kindred.internal.space.Field;
import kindred.internal.space.Space;

/** Differentiates fields within an element, from their Bernstein coefficients. */
final class Gradients {
  private final Space space;
  private final ReferenceElement lower;

  /** By node of the lower element and by corner: the node one degree higher. */
  private final int[][] raised;

  private final double[] basis;

  Gradients(Space space) {
    this.space = space;
    lower = space.element().lower();
    basis = new double[lower.size()];
    raised = new int[lower.size()][lower.dimension() + 1];
    for (int j = 0; j < raised.length; j++) {
      for (int corner = 0; corner <= lower.dimension(); corner++) {
        raised[j][corner] = space.element().raise(j, corner);
      }
    }
  }

  /**
   * One component's derivative along an axis, at barycentric coordinates. It is d Σ_k ∂λ_k Σ_j B_j
   * (c_{j+k} − c_{j+0}), with the basis B one degree lower.
   */
  double of(Field field, int component, int element, double[] point, int axis) {
    lower.basis(point, basis);
    double sum = 0;
    for (int corner = 1; corner <= lower.dimension(); corner++) {
      double slope = 0;
      for (int j = 0; j < basis.length; j++) {
        double head = field.values()[field.at(space.node(element, raised[j][corner])) + component];
        double tail = field.values()[field.at(space.node(element, raised[j][0])) + component];
        slope += basis[j] * (head - tail);
      }
      sum += slope * space.geometry().scaledGradient(element, corner, axis);
    }
    return space.element().degree() * sum / space.volume(element);
  }
}

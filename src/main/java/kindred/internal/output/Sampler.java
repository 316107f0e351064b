package kindred.internal.output;

import java.util.Arrays;
import kindred.internal.element.ReferenceElement;

/** Collects the values of a snapshot's fields at given points. */
final class Sampler implements Snapshot.CellVisitor {
  private final ReferenceElement element;
  private final Locator locator;
  private final double[][] values;
  private final double[] basis;

  Sampler(ReferenceElement element, int fields, double[] x, double[] y) {
    this.element = element;
    locator = new Locator(x, y);
    basis = new double[element.size()];
    values = new double[fields][x.length];
    for (double[] field : values) {
      Arrays.fill(field, Double.NaN);
    }
  }

  @Override
  public void visit(double[] corners, double[][] coefficients) {
    locator.offer(
        corners,
        (point, barycentric) -> {
          element.basis(barycentric, basis);
          for (int k = 0; k < values.length; k++) {
            values[k][point] = Polynomials.evaluate(coefficients[k], basis);
          }
        });
  }

  double[][] values() {
    return values;
  }
}

package kindred.internal.output;

import java.util.Arrays;
import java.util.function.Consumer;
import kindred.internal.element.ReferenceElement;

/** Collects the values of a snapshot's fields at given points. */
final class Sampler implements Snapshot.CellVisitor {
  private final ReferenceElement element;
  private final double[] x;
  private final double[] y;
  private final Locator locator;
  private final double[][] values;
  private final double[] basis;
  private final double[] beyond;

  Sampler(ReferenceElement element, int fields, double[] x, double[] y) {
    this(element, fields, x, y, new Locator(x, y));
  }

  /** The locator may look for other points nearby, whose cells then serve. */
  private Sampler(ReferenceElement element, int fields, double[] x, double[] y, Locator locator) {
    this.element = element;
    this.x = x;
    this.y = y;
    this.locator = locator;
    basis = new double[element.size()];
    beyond = basis.clone();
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
          Locator.place(corners, x[point] - corners[0], y[point] - corners[1], barycentric);
          element.basis(barycentric, beyond);
          for (int k = 0; k < values.length; k++) {
            values[k][point] =
                Polynomials.continued(
                    Polynomials.evaluate(coefficients[k], basis),
                    Polynomials.evaluate(coefficients[k], beyond));
          }
        });
  }

  /**
   * Gives the points that were missed, but lie on a curved wall, the value of the nearest cell's
   * polynomial.
   *
   * @param cells passes over the snapshot's cells once more each time that it is called
   */
  void reachCurvedWalls(Consumer<Snapshot.CellVisitor> cells) {
    int[] missed = Locator.missed(locator.depths());
    if (element.dimension() == 1 || missed.length == 0) {
      return;
    }
    Outline outline = new Outline();
    cells.accept((corners, _) -> outline.addTriangle(corners));
    double[] movedX = x.clone();
    double[] movedY = y.clone();
    if (CurvedWalls.moveOnto(outline, missed, movedX, movedY)) {
      Sampler moved = new Sampler(element, values.length, x, y, new Locator(movedX, movedY));
      cells.accept(moved);
      System.arraycopy(moved.values, 0, values, 0, values.length);
    }
  }

  double[][] values() {
    return values;
  }
}

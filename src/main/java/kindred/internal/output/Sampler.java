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

  Sampler(ReferenceElement element, int fields, double[] x, double[] y) {
    this.element = element;
    this.x = x;
    this.y = y;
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

  /**
   * Gives the points that were missed, but lie on a curved wall, the nearest value.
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
      Sampler moved = new Sampler(element, values.length, movedX, movedY);
      cells.accept(moved);
      System.arraycopy(moved.values, 0, values, 0, values.length);
    }
  }

  double[][] values() {
    return values;
  }
}

package kindred.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits an element into one cell around each Bernstein coefficient. The cells have equal sizes, as
 * the basis functions have equal integrals, so means over them are coefficients that conserve.
 */
public final class Subcells {
  /**
   * A simplex within one cell.
   *
   * @param corners in barycentric coordinates
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Piece(int node, double[][] corners) {}

  private Subcells() {}

  public static List<Piece> of(ReferenceElement element) {
    List<Piece> pieces = new ArrayList<>();
    if (element.dimension() == 1) {
      for (int i = 0; i < element.size(); i++) {
        double from = element.index(i, 1) / (double) element.size();
        double to = (element.index(i, 1) + 1) / (double) element.size();
        pieces.add(new Piece(i, new double[][] {{1 - from, from}, {1 - to, to}}));
      }
      return pieces;
    }
    for (int near = 0; near < 3; near++) {
      for (int next = 0; next < 3; next++) {
        if (next != near) {
          new Sixth(element, near, next, pieces).split();
        }
      }
    }
    return pieces;
  }

  /** The triangle between a corner, the middle of an edge from it, and the centre. */
  private record Sixth(ReferenceElement element, int near, int next, List<Piece> pieces) {
    void split() {
      int degree = element.degree();
      double[] corner = point(1, 0);
      double[] middle = point(0.5, 0.5);
      double[] centre = point(1.0 / 3, 1.0 / 3);
      if (degree == 1) {
        add(1, 0, corner, middle, centre);
        return;
      }
      // The cells of a corner and of the centre are copies of the element, scaled by this.
      double scale = Math.sqrt(1.0 / element.size());
      double[] onEdge = point(1 - scale, scale);
      double[] onMedian = point(1 - scale, scale / 2);
      double gap = degree == 2 ? 1.0 / 3 : (1 - scale) / 3;
      double[] innerMiddle = point((1 - gap) / 2, (1 - gap) / 2);
      double[] innerCorner = point(1 - 2 * gap, gap);
      add(degree, 0, corner, onEdge, onMedian);
      add(degree - 1, 1, onEdge, middle, innerMiddle);
      add(degree - 1, 1, onEdge, innerCorner, onMedian);
      if (degree == 3) {
        add(2, 1, onEdge, innerMiddle, innerCorner);
        add(1, 1, innerMiddle, centre, innerCorner);
      }
    }

    private double[] point(double ofNear, double ofNext) {
      double[] point = new double[3];
      Arrays.fill(point, 1 - ofNear - ofNext);
      point[near] = ofNear;
      point[next] = ofNext;
      return point;
    }

    /** Adds a piece to the cell of the node that has these indices. */
    private void add(int ofNear, int ofNext, double[]... corners) {
      int node = 0;
      while (element.index(node, near) != ofNear || element.index(node, next) != ofNext) {
        node++;
      }
      pieces.add(new Piece(node, corners));
    }
  }
}

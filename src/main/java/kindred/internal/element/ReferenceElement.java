package kindred.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Bernstein polynomials of one degree on a point, an interval or a triangle.
 *
 * <p>The corners come first. On a triangle the nodes inside each face f follow, from corner f + 1
 * to corner f + 2. The interior nodes come last, on an interval from corner 0 to corner 1.
 */
public final class ReferenceElement {
  private static final int[] FACTORIAL = {1, 1, 2, 6};

  private final int dimension;
  private final int degree;
  private final int[][] indices;

  private ReferenceElement(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    this.indices = multiIndices(dimension, degree);
  }

  /** The degree runs from 0 to 3. */
  public static ReferenceElement of(int dimension, int degree) {
    return new ReferenceElement(dimension, degree);
  }

  public int dimension() {
    return dimension;
  }

  public int degree() {
    return degree;
  }

  public int size() {
    return indices.length;
  }

  /** The power of a corner's barycentric coordinate in basis function i. */
  public int index(int i, int corner) {
    return indices[i][corner];
  }

  /** The barycentric coordinates at which basis function i peaks. */
  public double[] latticePoint(int i) {
    double[] point = new double[dimension + 1];
    Arrays.setAll(point, corner -> indices[i][corner] / (double) degree);
    return point;
  }

  /** Writes the value of every basis function at a point. */
  public void basis(double[] barycentric, double[] out) {
    for (int i = 0; i < indices.length; i++) {
      double value = FACTORIAL[degree];
      for (int corner = 0; corner <= dimension; corner++) {
        for (int power = 1; power <= indices[i][corner]; power++) {
          value *= barycentric[corner] / power;
        }
      }
      out[i] = value;
    }
  }

  /** The element that holds this one's derivatives. */
  public ReferenceElement lower() {
    return of(dimension, degree - 1);
  }

  /** The element that holds this one's traces. */
  public ReferenceElement face() {
    return of(dimension - 1, degree);
  }

  /** The node whose multi-index is that of node i of {@link #lower}, plus one at a corner. */
  public int raise(int i, int corner) {
    int[] index = multiIndices(dimension, degree - 1)[i];
    index[corner]++;
    return find(index);
  }

  /** The nodes on a face, in the order of {@link #face}. */
  public int[] faceNodes(int face) {
    int[][] traces = multiIndices(dimension - 1, degree);
    int[] nodes = new int[traces.length];
    for (int t = 0; t < nodes.length; t++) {
      int[] index = new int[dimension + 1];
      for (int k = 0; k < dimension; k++) {
        index[(face + 1 + k) % (dimension + 1)] = traces[t][k];
      }
      nodes[t] = find(index);
    }
    return nodes;
  }

  /** The node that takes the place of node i when an interval is reversed. */
  public int mirror(int i) {
    return dimension == 0 ? i : find(new int[] {indices[i][1], indices[i][0]});
  }

  private int find(int[] index) {
    int i = 0;
    while (!Arrays.equals(indices[i], index)) {
      i++;
    }
    return i;
  }

  private static int[][] multiIndices(int dimension, int degree) {
    int corners = dimension + 1;
    if (degree == 0) {
      return new int[1][corners];
    }
    List<int[]> indices = new ArrayList<>();
    for (int corner = 0; corner < corners; corner++) {
      int[] index = new int[corners];
      index[corner] = degree;
      indices.add(index);
    }
    for (int edge = 0; edge < dimension * corners / 2; edge++) {
      int from = dimension == 1 ? 0 : (edge + 1) % corners;
      for (int k = 1; k < degree; k++) {
        int[] index = new int[corners];
        index[from] = degree - k;
        index[(from + 1) % corners] = k;
        indices.add(index);
      }
    }
    if (dimension == 2 && degree == 3) {
      indices.add(new int[] {1, 1, 1});
    }
    return indices.toArray(new int[0][]);
  }
}

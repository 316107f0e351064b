package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;
import kindred.internal.kernel.Lanes;
import org.ejml.simple.SimpleMatrix;

/**
 * Proves that a polynomial stays in a convex set of states, where its Bernstein coefficients do
 * not. Those of its halves lie four times closer to it (de Casteljau), and so on.
 */
public final class Subdivision {
  /** A test of the state at an index. */
  @FunctionalInterface
  public interface ConvexSet {
    boolean contains(double[] u, int at);
  }

  private static final int DEPTH = 3;

  private final StateSpace states;
  private final Lanes lanes;
  private final ConvexSet set;
  private final int size;

  /** For each child, the matrix that gives its coefficients from its parent's. */
  private final double[][][] children;

  /** The coefficients in hand at each depth. */
  private final double[][] pieces = new double[DEPTH + 1][];

  public Subdivision(StateSpace states, ConvexSet set) {
    this.states = states;
    this.set = set;
    lanes = states.lanes();
    size = states.element().size();
    children = new double[states.element().dimension() == 1 ? 2 : 4][][];
    Arrays.setAll(children, child -> toChild(states.element(), child));
    Arrays.setAll(pieces, _ -> lanes.allocate(size));
  }

  /** Whether the set is known to hold all values of a field in an element. */
  public boolean proves(double[] coefficients, int element) {
    for (int i = 0; i < size; i++) {
      lanes.copy(coefficients, lanes.at(states.space().node(element, i)), pieces[0], lanes.at(i));
    }
    return proves(0);
  }

  private boolean proves(int depth) {
    boolean holds = true;
    for (int i = 0; i < size && holds; i++) {
      holds = set.contains(pieces[depth], lanes.at(i));
    }
    if (holds || depth == DEPTH) {
      return holds;
    }
    for (double[][] child : children) {
      Arrays.fill(pieces[depth + 1], 0);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          lanes.addScaled(child[i][j], pieces[depth], lanes.at(j), pieces[depth + 1], lanes.at(i));
        }
      }
      if (!proves(depth + 1)) {
        return false;
      }
    }
    return true;
  }

  /** A child shrinks the element towards one corner. A triangle's fourth is turned over. */
  private static double[][] toChild(ReferenceElement element, int child) {
    double[][] values = new double[element.size()][element.size()];
    for (int i = 0; i < values.length; i++) {
      double[] point = Basis.NODAL.point(element, i);
      Arrays.setAll(
          point, k -> child == 3 ? (1 - point[k]) / 2 : (point[k] + (k == child ? 1 : 0)) / 2);
      element.basis(point, values[i]);
    }
    return Basis.NODAL.toBernstein(element).mult(new SimpleMatrix(values)).toArray2();
  }
}

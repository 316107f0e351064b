package kindred.internal.steady;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import kindred.internal.kernel.Lanes;
import kindred.internal.space.StateSpace;

/** GMRES for fields, with no restart. All methods are collective. */
final class Gmres {
  /** The most iterations, each of which keeps a field. */
  static final int MOST = 100;

  private final StateSpace states;
  private final double[][] basis = new double[MOST + 1][];

  /**
   * The index from which a field holds nodes that other ranks have too, and those that are theirs.
   */
  private final int firstShared;

  private final int[] foreign;
  private int iterations;

  Gmres(StateSpace states) {
    this.states = states;
    Lanes lanes = states.lanes();
    firstShared = lanes.at(states.space().nodes().firstShared());
    foreign =
        IntStream.range(firstShared, states.length())
            .filter(at -> !states.space().owns(lanes.point(at)))
            .toArray();
  }

  /** Replaces b by the x of A x = b, and returns the share of the residual that is left. */
  double solve(BiConsumer<double[], double[]> matrix, double tolerance, double[] b) {
    double[][] triangle = new double[MOST][];
    double[] cosines = new double[MOST];
    double[] sines = new double[MOST];
    double[] right = new double[MOST + 1];
    double first = norm(b);
    right[0] = first;
    System.arraycopy(b, 0, vector(0), 0, states.length());
    scale(1 / first, basis[0]);
    int j = 0;
    for (; j < MOST && Math.abs(right[j]) > tolerance * first; j++) {
      matrix.accept(basis[j], vector(j + 1));
      double[] column = orthogonalise(j + 1);
      for (int i = 0; i < j; i++) {
        double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      double length = Math.sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
      cosines[j] = column[j] / length;
      sines[j] = column[j + 1] / length;
      column[j] = length;
      right[j + 1] = -sines[j] * right[j];
      right[j] *= cosines[j];
      triangle[j] = column;
    }
    iterations = j;
    Arrays.fill(b, 0);
    for (int i = j - 1; i >= 0; i--) {
      double weight = right[i] / triangle[i][i];
      for (int k = 0; k < i; k++) {
        right[k] -= weight * triangle[i][k];
      }
      addScaled(weight, basis[i], b);
    }
    return Math.abs(right[j]) / first;
  }

  /** Those of the last solve. */
  int iterations() {
    return iterations;
  }

  double norm(double[] field) {
    return Math.sqrt(sum(new double[] {dot(field, field)})[0]);
  }

  /**
   * Classical Gram-Schmidt needs one message for all the products, and suffices for a rough solve.
   */
  private double[] orthogonalise(int last) {
    double[] products = new double[last + 1];
    for (int i = 0; i < last; i++) {
      products[i] = dot(basis[i], basis[last]);
    }
    double[] column = sum(products);
    for (int i = 0; i < last; i++) {
      addScaled(-column[i], basis[i], basis[last]);
    }
    column[last] = norm(basis[last]);
    scale(1 / column[last], basis[last]);
    return column;
  }

  private double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int at = Lanes.ORIGIN, end = states.length(); at < end; at += Lanes.GROUP) {
      first += a[at] * b[at];
      second += a[at + 1] * b[at + 1];
      third += a[at + 2] * b[at + 2];
      fourth += a[at + 3] * b[at + 3];
    }
    for (int at : foreign) {
      first -= a[at] * b[at];
    }
    return first + second + third + fourth;
  }

  /** In the order of the ranks, so that all have the same bits. */
  private double[] sum(double[] mine) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * mine.length);
    bytes.asDoubleBuffer().put(mine);
    double[] sums = new double[mine.length];
    for (byte[] theirs : states.communicator().allGather(bytes.array())) {
      DoubleBuffer terms = ByteBuffer.wrap(theirs).asDoubleBuffer();
      Arrays.setAll(sums, k -> sums[k] + terms.get(k));
    }
    return sums;
  }

  private double[] vector(int j) {
    if (basis[j] == null) {
      basis[j] = states.newField();
    }
    return basis[j];
  }

  private static void scale(double factor, double[] field) {
    for (int at = 0; at < field.length; at++) {
      field[at] *= factor;
    }
  }

  private static void addScaled(double factor, double[] from, double[] to) {
    for (int at = 0; at < to.length; at++) {
      to[at] += factor * from[at];
    }
  }
}

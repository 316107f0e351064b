package kindred.internal.kernel;

import static kindred.internal.kernel.Program.ROUND_OFF;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * Multiplies by a matrix between the nodes of two triangles that has the triangle's symmetries.
 * Nodes come in threes, and each three enters a row through its total and at most two other terms.
 * The totals serve three rows alike, so this takes about half the products of {@link LinearMap}.
 */
public final class TriangleMap {
  private static final int CUBIC = 10;

  private TriangleMap() {}

  public static Operand[] apply(Program program, SimpleMatrix matrix, Operand[] in) {
    SimpleMatrix intoThrees = threes(in.length);
    SimpleMatrix fromThrees = threes(matrix.getNumRows()).transpose();
    SimpleMatrix core = fromThrees.solve(matrix).mult(intoThrees.invert());
    Operand[] grouped = LinearMap.apply(program, intoThrees, in);
    Operand[] out = new Operand[matrix.getNumRows()];
    for (int i = 0; i < out.length; i++) {
      out[i] = row(program, core.getRow(i).toArray2()[0], grouped);
    }
    return LinearMap.apply(program, fromThrees, out);
  }

  /** A cubic's two nodes on each edge become three sums, followed by three differences. */
  private static SimpleMatrix threes(int size) {
    SimpleMatrix change = SimpleMatrix.identity(size);
    for (int edge = 0; size == CUBIC && edge < 3; edge++) {
      double[] row = new double[size];
      row[3 + 2 * edge] = 1;
      row[4 + 2 * edge] = 1;
      change.setRow(3 + edge, 0, row);
      row[4 + 2 * edge] = -1;
      change.setRow(6 + edge, 0, row);
    }
    return change;
  }

  private static Operand row(Program program, double[] entries, Operand[] in) {
    int inThrees = in.length - in.length % 3;
    double[] rest = Arrays.copyOf(entries, inThrees);
    Operand sum = program.constant(0);
    for (int j = inThrees; j < in.length; j++) {
      sum = sum.plusProduct(program.nearConstant(entries[j]), in[j]);
    }
    for (int first = 0; first < inThrees; first += 3) {
      double common = repeated(entries, first);
      Operand total = in[first].plus(in[first + 1]).plus(in[first + 2]);
      sum = sum.plusProduct(program.nearConstant(common), total);
      for (int j = first; j < first + 3; j++) {
        rest[j] -= common;
      }
    }
    for (int j = 0; j < inThrees; j++) {
      int next = j - j % 3 + (j + 1) % 3;
      if (Math.abs(rest[j]) > ROUND_OFF && Math.abs(rest[j] + rest[next]) < ROUND_OFF) {
        sum = sum.plusProduct(program.nearConstant(rest[j]), in[j].minus(in[next]));
        rest[j] = 0;
        rest[next] = 0;
      }
    }
    for (int j = 0; j < inThrees; j++) {
      sum = sum.plusProduct(program.nearConstant(rest[j]), in[j]);
    }
    return sum;
  }

  /** The entry that occurs twice among three, or zero. */
  private static double repeated(double[] entries, int first) {
    for (int k = 0; k < 3; k++) {
      if (Math.abs(entries[first + k] - entries[first + (k + 1) % 3]) < ROUND_OFF) {
        return entries[first + k];
      }
    }
    return 0;
  }
}

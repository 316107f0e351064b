package kindred.internal.kernel;

import java.util.TreeSet;
import org.ejml.simple.SimpleMatrix;

/** Multiplies by a constant matrix in few operations, using the symmetries of its entries. */
public final class LinearMap {
  private LinearMap() {}

  /**
   * Inputs whose entries in a row have the same size are summed first, and the products are added
   * in order of size. So mirrored rows give the same bits, whichever element computes them.
   */
  public static Operand[] apply(Program program, SimpleMatrix matrix, Operand[] in) {
    Operand[] out = program.zeros(matrix.getNumRows());
    for (int i = 0; i < out.length; i++) {
      double[] row = new double[in.length];
      TreeSet<Double> distinct = new TreeSet<>();
      for (int j = 0; j < row.length; j++) {
        double size = program.nearSize(matrix.get(i, j));
        row[j] = Math.copySign(size, matrix.get(i, j));
        distinct.add(size);
      }
      for (double size : distinct.tailSet(0.0, false)) {
        out[i] = addGroup(program, out[i], row, size, in);
      }
    }
    return out;
  }

  private static Operand addGroup(
      Program program, Operand sum, double[] row, double size, Operand[] in) {
    Operand group = program.constant(0);
    double leading = 0;
    for (int j = 0; j < row.length; j++) {
      if (Math.abs(row[j]) == size) {
        leading = leading == 0 ? row[j] : leading;
        group = row[j] == leading ? group.plus(in[j]) : group.minus(in[j]);
      }
    }
    return leading == -1 ? sum.minus(group) : sum.plusProduct(program.constant(leading), group);
  }
}

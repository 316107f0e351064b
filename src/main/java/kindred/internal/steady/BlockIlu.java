package kindred.internal.steady;

import java.util.Arrays;
import kindred.internal.kernel.Lanes;
import org.ejml.data.DMatrix4x4;
import org.ejml.dense.fixed.CommonOps_DDF4;

/**
 * A sparse matrix of 4 × 4 blocks, which becomes its own incomplete LU factors. A preconditioner
 * needs no more than single precision. Unknown k of a field lies at its origin plus 4k.
 */
final class BlockIlu {
  private static final int SIDE = Lanes.GROUP;
  private static final int AREA = SIDE * SIDE;

  private final int[] order;
  private final int[] rowOf;
  private final int[] starts;
  private final int[] diagonals;
  private final int[] columns;

  /** Each block by rows. Once factored, the diagonal ones are inverted. */
  private final float[] blocks;

  private final float[] work;
  private final float[] product = new float[AREA];
  private final DMatrix4x4 pivot = new DMatrix4x4();

  BlockIlu(SparsePattern pattern) {
    order = pattern.order();
    rowOf = pattern.rowOf();
    columns = Arrays.stream(pattern.columns()).flatMapToInt(Arrays::stream).toArray();
    starts = new int[order.length + 1];
    diagonals = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      starts[row + 1] = starts[row] + pattern.columns()[row].length;
      diagonals[row] = find(row, row);
    }
    blocks = new float[Math.multiplyExact(columns.length, AREA)];
    work = new float[order.length * SIDE];
  }

  void clear() {
    Arrays.fill(blocks, 0);
  }

  /** Adds a block whose rows lie a stride apart. */
  void add(int unknown, int other, double[] values, int at, int stride) {
    int to = find(rowOf[unknown], rowOf[other]) * AREA;
    for (int k = 0; k < AREA; k++) {
      blocks[to + k] += (float) values[at + k / SIDE * stride + k % SIDE];
    }
  }

  void factor() {
    int[] places = new int[order.length];
    Arrays.fill(places, -1);
    for (int row = 0; row < order.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        places[columns[k]] = k;
      }
      for (int k = starts[row]; k < diagonals[row]; k++) {
        int above = columns[k];
        Arrays.fill(product, 0);
        addProduct(1, k, diagonals[above], product, 0);
        System.arraycopy(product, 0, blocks, k * AREA, AREA);
        for (int j = diagonals[above] + 1; j < starts[above + 1]; j++) {
          if (places[columns[j]] >= starts[row]) {
            addProduct(-1, k, j, blocks, places[columns[j]] * AREA);
          }
        }
      }
      invert(diagonals[row] * AREA);
    }
  }

  /** Replaces a field by the factors' solution for it. */
  void solve(double[] field) {
    for (int row = 0; row < order.length; row++) {
      for (int c = 0; c < SIDE; c++) {
        work[SIDE * row + c] = (float) field[Lanes.ORIGIN + SIDE * order[row] + c];
      }
      subtract(row, starts[row], diagonals[row]);
    }
    for (int row = order.length - 1; row >= 0; row--) {
      subtract(row, diagonals[row] + 1, starts[row + 1]);
      for (int c = 0; c < SIDE; c++) {
        product[c] =
            dot(
                diagonals[row] * AREA + SIDE * c,
                work[SIDE * row],
                work[SIDE * row + 1],
                work[SIDE * row + 2],
                work[SIDE * row + 3]);
      }
      for (int c = 0; c < SIDE; c++) {
        work[SIDE * row + c] = product[c];
        field[Lanes.ORIGIN + SIDE * order[row] + c] = product[c];
      }
    }
  }

  private void subtract(int row, int from, int to) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    for (int k = from; k < to; k++) {
      int x = SIDE * columns[k];
      float a = work[x];
      float b = work[x + 1];
      float c = work[x + 2];
      float d = work[x + 3];
      first += dot(k * AREA, a, b, c, d);
      second += dot(k * AREA + SIDE, a, b, c, d);
      third += dot(k * AREA + 2 * SIDE, a, b, c, d);
      fourth += dot(k * AREA + 3 * SIDE, a, b, c, d);
    }
    work[SIDE * row] -= first;
    work[SIDE * row + 1] -= second;
    work[SIDE * row + 2] -= third;
    work[SIDE * row + 3] -= fourth;
  }

  private float dot(int at, float a, float b, float c, float d) {
    return blocks[at] * a + blocks[at + 1] * b + (blocks[at + 2] * c + blocks[at + 3] * d);
  }

  private void addProduct(float sign, int left, int right, float[] out, int to) {
    for (int column = 0; column < SIDE; column++) {
      int at = right * AREA + column;
      float a = sign * blocks[at];
      float b = sign * blocks[at + SIDE];
      float c = sign * blocks[at + 2 * SIDE];
      float d = sign * blocks[at + 3 * SIDE];
      for (int row = 0; row < AREA; row += SIDE) {
        out[to + row + column] += dot(left * AREA + row, a, b, c, d);
      }
    }
  }

  private void invert(int at) {
    for (int k = 0; k < AREA; k++) {
      pivot.unsafe_set(k / SIDE, k % SIDE, blocks[at + k]);
    }
    CommonOps_DDF4.invert(pivot, pivot);
    for (int k = 0; k < AREA; k++) {
      blocks[at + k] = (float) pivot.unsafe_get(k / SIDE, k % SIDE);
    }
  }

  private int find(int row, int column) {
    return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
  }
}

package kindred.internal.steady;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The blocks that an incomplete factorisation keeps, with the unknowns in reverse Cuthill-McKee
 * order.
 *
 * @param order the unknown of each row
 * @param columns for each row, the rows of its blocks, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SparsePattern(int[] order, int[] rowOf, int[][] columns) {
  /** Takes each unknown's neighbours, itself included, and keeps fill up to a level. */
  static SparsePattern of(int[][] graph, int fill) {
    int[] order = reverseCuthillMcKee(graph);
    int[] rowOf = new int[order.length];
    IntStream.range(0, order.length).forEach(row -> rowOf[order[row]] = row);
    int[][] columns = new int[order.length][];
    byte[][] levels = new byte[order.length][];
    BitSet present = new BitSet();
    byte[] level = new byte[order.length];
    for (int row = 0; row < order.length; row++) {
      int first = row;
      for (int neighbour : graph[order[row]]) {
        present.set(rowOf[neighbour]);
        level[rowOf[neighbour]] = 0;
        first = Math.min(first, rowOf[neighbour]);
      }
      for (int pivot = first; pivot < row; pivot = present.nextSetBit(pivot + 1)) {
        for (int k = 0; k < columns[pivot].length; k++) {
          int column = columns[pivot][k];
          int through = level[pivot] + levels[pivot][k] + 1;
          if (column > pivot
              && through <= fill
              && (!present.get(column) || through < level[column])) {
            present.set(column);
            level[column] = (byte) through;
          }
        }
      }
      columns[row] = present.stream().toArray();
      levels[row] = new byte[columns[row].length];
      for (int k = 0; k < columns[row].length; k++) {
        levels[row][k] = level[columns[row][k]];
        present.clear(columns[row][k]);
      }
    }
    return new SparsePattern(order, rowOf, columns);
  }

  /** A second search starts where a first one ended, which is far out. */
  private static int[] reverseCuthillMcKee(int[][] graph) {
    int[] first = search(graph, IntStream.range(0, graph.length).toArray());
    return search(graph, first);
  }

  /** Breadth first from each start that is still unseen, reversed. */
  private static int[] search(int[][] graph, int[] starts) {
    int[] order = new int[graph.length];
    BitSet seen = new BitSet();
    int free = order.length;
    int next = order.length;
    for (int start : starts) {
      if (!seen.get(start)) {
        seen.set(start);
        order[--free] = start;
      }
      while (next > free) {
        int[] fresh =
            Arrays.stream(graph[order[--next]])
                .filter(node -> !seen.get(node))
                .boxed()
                .sorted(Comparator.comparingInt(node -> graph[node].length))
                .mapToInt(node -> node)
                .toArray();
        for (int node : fresh) {
          seen.set(node);
          order[--free] = node;
        }
      }
    }
    return order;
  }
}

package kindred.internal.mesh;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import kindred.internal.mesh.flat.Buckets;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.parallel.Communicator;
import kindred.internal.parallel.SparseExchange;

/** Takes elements, and numbers that go with them, to new owners. All methods are collective. */
public final class Migration {
  /** A number in a table that has a row for each element. */
  @FunctionalInterface
  public interface Cell {
    double at(int element, int column);
  }

  private final MeshPart before;
  private final Communicator ranks;
  private final Buckets leaving;

  /** For each element of the new part, its place among those that arrive. */
  private final int[] arrivals;

  /** Those of the new part, ascending. */
  private final long[] ids;

  /** Takes the new rank of each of this rank's elements. */
  public Migration(MeshPart before, int[] owners, Communicator ranks) {
    this.before = before;
    this.ranks = ranks;
    leaving = new Buckets(owners, ranks.size());
    ids = whole(deliver(1, (e, _) -> (double) before.elementIds()[e]));
    arrivals = Sorting.order(ids);
    Arrays.sort(ids);
  }

  /** This rank's new part. */
  public MeshPart part() {
    int sides = before.dimension() + 1;
    int coordinates = sides * before.dimension();
    int[] vertices = before.elementVertices();
    int[] faces = before.elementFaces();
    double[] turns = carry(sides, (e, f) -> before.faceReversed()[e * sides + f] ? 1 : 0);
    boolean[] reversed = new boolean[turns.length];
    for (int side = 0; side < turns.length; side++) {
      reversed[side] = turns[side] > 0;
    }
    ElementRows rows =
        new ElementRows(
            before.whole(),
            ids,
            carry(coordinates, (e, k) -> before.corners()[e * coordinates + k]),
            whole(carry(sides, (e, k) -> (double) before.vertexIds()[vertices[e * sides + k]])),
            whole(carry(sides, (e, f) -> (double) before.faceIds()[faces[e * sides + f]])),
            reversed,
            Arrays.stream(carry(sides, (e, f) -> before.facePatch()[faces[e * sides + f]]))
                .mapToInt(patch -> (int) patch)
                .toArray());
    return Neighbours.introduce(rows.toPart(), ranks);
  }

  /** Takes a table over the former elements, and returns that over the new ones. */
  public double[] carry(int columns, Cell table) {
    double[] arrived = deliver(columns, table);
    double[] rows = new double[arrived.length];
    for (int e = 0; e < arrivals.length; e++) {
      System.arraycopy(arrived, arrivals[e] * columns, rows, e * columns, columns);
    }
    return rows;
  }

  private double[] deliver(int columns, Cell table) {
    SortedMap<Integer, double[]> messages = new TreeMap<>();
    for (int rank = 0; rank < ranks.size(); rank++) {
      int first = leaving.start(rank);
      double[] rows = new double[(leaving.start(rank + 1) - first) * columns];
      for (int row = 0; row * columns < rows.length; row++) {
        for (int column = 0; column < columns; column++) {
          rows[row * columns + column] = table.at(leaving.item(first + row), column);
        }
      }
      if (rows.length > 0) {
        messages.put(rank, rows);
      }
    }
    Collection<double[]> received = SparseExchange.deliver(ranks, messages).values();
    DoubleBuffer all = DoubleBuffer.allocate(received.stream().mapToInt(rows -> rows.length).sum());
    received.forEach(all::put);
    return all.array();
  }

  private static long[] whole(double[] numbers) {
    return Arrays.stream(numbers).mapToLong(number -> (long) number).toArray();
  }
}

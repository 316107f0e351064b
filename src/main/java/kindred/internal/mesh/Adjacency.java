package kindred.internal.mesh;

import java.util.Arrays;
import java.util.StringJoiner;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.Buckets;

/** Finds the two sides of each face. */
final class Adjacency {
  /** The twin of a side on the boundary. */
  static final int NONE = -1;

  private Adjacency() {}

  /** For each side, the other cell's side with the same nodes. */
  static int[] twins(Cells cells) {
    int nodeCount = cells.raw.nodeCount();
    int[] twins = new int[cells.nodes.length];
    for (int side = 0; side < twins.length; side++) {
      twins[side] = Math.min(cells.from(side), cells.to(side));
    }
    Buckets byLowerNode = new Buckets(twins, nodeCount);
    Arrays.fill(twins, NONE);
    int[] lastAtHigherNode = new int[nodeCount];
    Arrays.fill(lastAtHigherNode, NONE);
    for (int position = 0; position < twins.length; position++) {
      int side = byLowerNode.item(position);
      int higher = Math.max(cells.from(side), cells.to(side));
      int other = lastAtHigherNode[higher];
      if (other != NONE && cells.key(other) == cells.key(side)) {
        if (twins[other] != NONE || !areOpposite(cells, side, other)) {
          throw overlap(cells, side);
        }
        twins[side] = other;
        twins[other] = side;
      }
      lastAtHigherNode[higher] = side;
    }
    return twins;
  }

  /** Whether two sides in the same place have their cells on different sides of it. */
  private static boolean areOpposite(Cells cells, int a, int b) {
    return cells.corners == 2 ? a % 2 != b % 2 : cells.from(a) == cells.to(b);
  }

  private static Failure overlap(Cells cells, int side) {
    StringJoiner labels = new StringJoiner(", ");
    int count = 0;
    for (int other = 0; other < cells.nodes.length && count < 5; other++) {
      if (cells.key(other) == cells.key(side)) {
        labels.add(Long.toString(cells.label(other)));
        count++;
      }
    }
    String fault =
        count > 2
            ? "the mesh is non-manifold: elements " + labels + " all share "
            : "the mesh is folded: elements " + labels + " overlap at ";
    return cells.raw.error(fault + cells.place(side) + "; mesh this region again");
  }
}

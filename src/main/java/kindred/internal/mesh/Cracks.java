package kindred.internal.mesh;

import java.util.Arrays;
import java.util.Optional;
import kindred.internal.mesh.flat.Buckets;
import kindred.internal.mesh.flat.DisjointSets;

/**
 * Finds boundaries that are probably not meant: they would act as walls inside the domain. Thin
 * plates and separate domains are legitimate, so none of this is refused.
 */
final class Cracks {
  private final Cells cells;
  private final int[] twins;
  private final Seams seams;
  private final int[] openSides;

  Cracks(Cells cells, int[] twins, Boundary boundary, Seams seams) {
    this.cells = cells;
    this.twins = twins;
    this.seams = seams;
    openSides = Arrays.stream(boundary.sides).filter(side -> !seams.isJoined(side)).toArray();
  }

  /** The most telling symptom, if there is any. */
  Optional<String> describe() {
    return cells.corners == 2 ? pieces() : slit().or(this::hangingNode).or(this::pieces);
  }

  private Optional<String> slit() {
    for (int side : openSides) {
      if (seams.translate(side, new Shift(0, 0)) != Adjacency.NONE) {
        return Optional.of(
            "two boundaries touch along "
                + cells.place(side)
                + "; unless that is a thin plate, merge the duplicate nodes (in Gmsh, with Coherence)");
      }
    }
    return Optional.empty();
  }

  /** Beside a hanging node, the boundary turns straight back on itself. */
  private Optional<String> hangingNode() {
    Buckets byStart =
        new Buckets(Arrays.stream(openSides).map(cells::from).toArray(), cells.raw.nodeCount());
    for (int side : openSides) {
      for (int next : byStart.items(cells.to(side))) {
        if (direction(side).plus(direction(openSides[next])).length() < Seams.TOLERANCE) {
          return Optional.of(
              "element "
                  + cells.label(side)
                  + " has a hanging node or a thin plate along "
                  + cells.place(side)
                  + ", which counts as a boundary; elements are joined only by whole edges");
        }
      }
    }
    return Optional.empty();
  }

  private Shift direction(int side) {
    Shift along = Shift.between(cells.raw, cells.from(side), cells.to(side));
    return new Shift(along.x() / along.length(), along.y() / along.length());
  }

  private Optional<String> pieces() {
    DisjointSets pieces = new DisjointSets(cells.count());
    for (int side = 0; side < twins.length; side++) {
      if (twins[side] > side) {
        pieces.merge(twins[side] / cells.corners, side / cells.corners);
      }
    }
    for (int side = 0; side < twins.length; side += cells.corners) {
      if (pieces.find(side / cells.corners) != pieces.find(0)) {
        return Optional.of(
            "the mesh is in separate pieces: nothing flows from element "
                + cells.label(0)
                + " to element "
                + cells.label(side)
                + ". If they should be one domain, make them share their edges (in Gmsh, with"
                + " BooleanFragments)");
      }
    }
    return Optional.empty();
  }
}

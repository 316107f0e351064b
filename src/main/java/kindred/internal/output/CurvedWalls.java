package kindred.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.mesh.MeshPart;
import kindred.internal.output.Outline.Vertex;
import kindred.internal.parallel.Communicator;

/**
 * Moves points that lie on a curved wall, and so just outside the mesh's polygon, to the nearest
 * point of the polygon.
 *
 * <p>Where the polygon turns by θ at a vertex, the wall's tangent lies between the two edges, so it
 * makes an angle of at most θ with either. An arc that leaves an edge of length L at that angle
 * rises (L/2) tan(θ/2) above it, and that is the edge's reach. On a circle it is twice the true
 * gap, and on a straight wall it is zero.
 */
final class CurvedWalls {
  /** A smaller turn is round-off in the coordinates of a straight wall. */
  private static final double STRAIGHT = Locator.TOLERANCE;

  /** A hexagon's turn is a corner, and a heptagon's is not: Gmsh gives a circle seven edges. */
  private static final double CORNER = Math.PI / 3 - STRAIGHT;

  /** Refinement puts vertices on a rebuilt curve, which is not quite the true one. */
  private static final double LEAST_REACH = 0.04;

  private final double[] x;
  private final double[] y;
  private final SortedPoints points;
  private final double[] distances;
  private final Vertex[] nearest;

  private CurvedWalls(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    points = new SortedPoints(x, y);
    distances = new double[x.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    nearest = new Vertex[x.length];
  }

  /**
   * Moves the points that no rank holds, alike on all ranks. Collective.
   *
   * @param depths this rank's {@link Locator#depths}
   */
  static void moveOntoMesh(
      MeshPart mesh, Communicator ranks, double[] depths, double[] x, double[] y) {
    double[] deepest = depths.clone();
    ranks.max(deepest);
    int[] missed = Locator.missed(deepest);
    if (mesh.dimension() == 2 && missed.length > 0) {
      moveOnto(Outline.gather(mesh, ranks), missed, x, y);
    }
  }

  /** Moves those of the missed points that are within reach, and returns whether any is. */
  static boolean moveOnto(Outline outline, int[] missed, double[] x, double[] y) {
    CurvedWalls walls =
        new CurvedWalls(
            Arrays.stream(missed).mapToDouble(point -> x[point]).toArray(),
            Arrays.stream(missed).mapToDouble(point -> y[point]).toArray());
    unrefined(outline.chains().stream().map(CurvedWalls::fromBend).toList()).forEach(walls::offer);
    boolean moved = false;
    for (int k = 0; k < missed.length; k++) {
      if (walls.nearest[k] != null) {
        x[missed[k]] = walls.nearest[k].x();
        y[missed[k]] = walls.nearest[k].y();
        moved = true;
      }
    }
    return moved;
  }

  /** The same chain, started at a vertex where it bends, which refinement cannot have added. */
  private static List<Vertex> fromBend(List<Vertex> chain) {
    for (int i = 0; i < chain.size(); i++) {
      if (Math.abs(turn(chain, i)) > STRAIGHT) {
        List<Vertex> rotated = new ArrayList<>(chain.subList(i, chain.size()));
        rotated.addAll(chain.subList(1, i + 1));
        return rotated;
      }
    }
    return chain;
  }

  /**
   * Undoes uniform refinement, which halves the edges without bringing them nearer to the wall. A
   * snapshot does not record it, but it shows: every second vertex of every chain is straight.
   */
  private static List<List<Vertex>> unrefined(List<List<Vertex>> chains) {
    List<List<Vertex>> coarser = new ArrayList<>();
    for (List<Vertex> chain : chains) {
      List<Vertex> kept = new ArrayList<>(List.of(chain.getFirst()));
      for (int i = 1; i < chain.size(); i += 2) {
        if (i + 1 == chain.size() || Math.abs(turn(chain, i)) > STRAIGHT) {
          return chains;
        }
        kept.add(chain.get(i + 1));
      }
      coarser.add(kept);
    }
    return chains.isEmpty() ? chains : unrefined(coarser);
  }

  private void offer(List<Vertex> chain) {
    for (int i = 0; i + 1 < chain.size(); i++) {
      double first = turnOfCurve(chain, i);
      double second = turnOfCurve(chain, i + 1);
      if (first != 0 || second != 0) {
        offer(
            chain.get(i),
            chain.get(i + 1),
            Math.max(LEAST_REACH, StrictMath.tan(Math.max(first, second) / 2) / 2));
      }
    }
  }

  /** Tries an edge, whose reach is given as a fraction of its length. */
  private void offer(Vertex from, Vertex to, double relativeReach) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double squared = dx * dx + dy * dy;
    double reach = relativeReach * Math.sqrt(squared);
    points.forEachNear(
        new double[] {from.x(), from.y(), to.x(), to.y()},
        reach,
        point -> {
          double px = x[point] - from.x();
          double py = y[point] - from.y();
          double along = Math.clamp((px * dx + py * dy) / squared, 0.0, 1.0);
          double distance = StrictMath.hypot(px - along * dx, py - along * dy);
          if (distance <= reach && distance < distances[point]) {
            distances[point] = distance;
            nearest[point] = new Vertex(from.x() + along * dx, from.y() + along * dy);
          }
        });
  }

  /** The turn at a vertex of a curve, and else zero. A gentle turn on its own is only a kink. */
  private static double turnOfCurve(List<Vertex> chain, int i) {
    boolean curved = isGentle(chain, i) && (isGentle(chain, i - 1) || isGentle(chain, i + 1));
    return curved ? turn(chain, i) : 0;
  }

  private static boolean isGentle(List<Vertex> chain, int i) {
    double size = Math.abs(turn(chain, i));
    return size > STRAIGHT && size < CORNER;
  }

  /**
   * The angle by which a chain turns at a vertex, positive where the domain is convex. The ends of
   * an open chain count as corners.
   */
  private static double turn(List<Vertex> chain, int i) {
    int edges = chain.size() - 1;
    if ((i <= 0 || i >= edges) && !chain.getFirst().equals(chain.getLast())) {
      return Math.PI;
    }
    Vertex before = chain.get(Math.floorMod(i - 1, edges));
    int index = Math.floorMod(i, edges);
    Vertex here = chain.get(index);
    Vertex after = chain.get(index + 1);
    double ax = here.x() - before.x();
    double ay = here.y() - before.y();
    double bx = after.x() - here.x();
    double by = after.y() - here.y();
    return StrictMath.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }
}

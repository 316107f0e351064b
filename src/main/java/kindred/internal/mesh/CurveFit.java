package kindred.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kindred.internal.mesh.source.RawMesh;

/**
 * Finds the curves of a boundary. Each edge gets the quintic through its ends and the four nearest
 * points of the boundary: its own higher-order nodes first, and none from beyond a corner.
 */
final class CurveFit {
  /** A turn of this angle is a corner, whatever its neighbours do. */
  private static final double SHARP = Math.toRadians(40);

  /** So is one whose curvature is so many times that on both sides of it. */
  private static final double ISOLATED = 3;

  /** An angle or an offset below this is the rounding of a file's coordinates. */
  private static final double FLAT = 1e-7;

  /** Points serve while their edges lie within this angle of the chord. */
  private static final double STEEP = Math.toRadians(50);

  /** The share of its triangle's height by which an edge may bulge. */
  private static final double DEEPEST = 0.15;

  private static final int NONE = -1;

  private final RawMesh raw;
  private final List<Edge> edges = new ArrayList<>();

  /** The edges before and after each, with the mesh on the left; none across a corner. */
  private final int[] previous;

  private final int[] next;

  /** The height of the edge's triangle is in lengths of the edge. */
  private record Edge(int from, int to, Chord chord, double height) {}

  private CurveFit(Cells cells, int[] twins) {
    raw = cells.raw;
    for (int side = 0; side < twins.length; side++) {
      if (twins[side] == Adjacency.NONE) {
        int first = side - side % 3;
        add(
            cells.nodes[first + (side + 1) % 3],
            cells.nodes[first + (side + 2) % 3],
            cells.nodes[side]);
      }
    }
    // Where two parts of the mesh touch at a vertex, neither goes on.
    Map<Integer, Integer> byStart = new HashMap<>();
    IntStream.range(0, edges.size())
        .forEach(k -> byStart.merge(edges.get(k).from, k, (_, _) -> NONE));
    next = edges.stream().mapToInt(edge -> byStart.getOrDefault(edge.to, NONE)).toArray();
    previous = new int[next.length];
    Arrays.fill(previous, NONE);
    IntStream.range(0, next.length)
        .filter(k -> next[k] != NONE)
        .forEach(k -> previous[next[k]] = k);
  }

  /** Periodic sides must have been joined. */
  static Curves of(Cells cells, int[] twins) {
    return cells.corners == 2 ? Curves.NONE : new CurveFit(cells, twins).fit();
  }

  private void add(int from, int to, int apex) {
    Chord chord = new Chord(raw.x(from), raw.y(from), raw.x(to), raw.y(to));
    double height = chord.locate(raw.x(apex), raw.y(apex))[1];
    edges.add(
        height > 0
            ? new Edge(from, to, chord, height)
            : new Edge(to, from, chord.reversed(), -height));
  }

  private Curves fit() {
    cutAfter(k -> Math.abs(turn(k)) > SHARP);
    cutAfter(this::endsInKink);
    // The curvature jumps where a straight piece meets a curve.
    cutAfter(k -> isStraight(k) || isStraight(next[k]));
    Map<Chord, Arc> arcs = new LinkedHashMap<>();
    int thin = 0;
    for (int k = 0; k < edges.size(); k++) {
      Arc arc = Arc.through(nearestPoints(k));
      if (!(arc.bulge() <= DEEPEST * edges.get(k).height)) {
        thin++;
      } else if (arc.bulge() > FLAT) {
        arcs.put(edges.get(k).chord, arc);
      }
    }
    if (thin > 0) {
      raw.notice(
          thin
              + " curved edges of the boundary stay straight, since their triangles are too thin to bend; refine along the boundary");
    }
    return new Curves(arcs);
  }

  private void cutAfter(IntPredicate corner) {
    for (int k :
        IntStream.range(0, next.length).filter(k -> next[k] != NONE && corner.test(k)).toArray()) {
      previous[next[k]] = NONE;
      next[k] = NONE;
    }
  }

  /** Alone, as one of the pair that a chamfer has, or against the sense of both its neighbours. */
  private boolean endsInKink(int k) {
    double own = curvature(k);
    double before = curvature(previous[k]);
    double after = curvature(next[k]);
    double twoBefore = previous[k] == NONE ? 0 : curvature(previous[previous[k]]);
    double twoAfter = curvature(next[next[k]]);
    return Math.abs(turn(k)) > FLAT
        && (towers(own, before, after)
            || (towers(own, before, twoAfter) && towers(after, before, twoAfter))
            || (towers(own, twoBefore, after) && towers(before, twoBefore, after))
            || (own * before < 0 && own * after < 0));
  }

  private static boolean towers(double curvature, double one, double other) {
    return Math.abs(curvature) > ISOLATED * Math.max(Math.abs(one), Math.abs(other));
  }

  /** By its own nodes, or else as one of three in a line, since two may meet at an inflection. */
  private boolean isStraight(int k) {
    List<double[]> own = innerPoints(k, edges.get(k).chord);
    if (!own.isEmpty()) {
      return own.stream().allMatch(point -> Math.abs(point[1]) < FLAT);
    }
    return goesStraightOn(k) || (previous[k] != NONE && goesStraightOn(previous[k]));
  }

  private boolean goesStraightOn(int k) {
    return next[k] != NONE && isFlat(k) && (isFlat(previous[k]) || isFlat(next[k]));
  }

  private boolean isFlat(int k) {
    return Math.abs(turn(k)) < FLAT;
  }

  /** At the end of an edge; zero at a corner. */
  private double turn(int k) {
    return k == NONE || next[k] == NONE ? 0 : edges.get(k).chord.turnTo(edges.get(next[k]).chord);
  }

  private double curvature(int k) {
    return turn(k) == 0
        ? 0
        : 2 * turn(k) / (edges.get(k).chord.length() + edges.get(next[k]).chord.length());
  }

  private List<double[]> nearestPoints(int k) {
    Chord chord = edges.get(k).chord;
    List<double[]> own = innerPoints(k, chord);
    int count = Math.min(own.size(), Arc.POINTS);
    List<double[]> points = new ArrayList<>();
    IntStream.range(0, count)
        .forEach(j -> points.add(own.get((2 * j + 1) * own.size() / (2 * count))));
    List<List<double[]>> sides = List.of(beyond(k, previous, false), beyond(k, next, true));
    for (int j = 0; j < 2 * Arc.POINTS && points.size() < Arc.POINTS; j++) {
      // One point more on either side would make a symmetric shape lopsided.
      boolean lopsided =
          j % 2 == 0
              && points.size() == Arc.POINTS - 1
              && sides.stream().allMatch(side -> side.size() > 1);
      if (lopsided) {
        break;
      }
      if (j / 2 < sides.get(j % 2).size()) {
        points.add(sides.get(j % 2).get(j / 2));
      }
    }
    return points;
  }

  /** The points on one side of an edge, from the nearest on, in its frame. */
  private List<double[]> beyond(int k, int[] links, boolean forwards) {
    Chord chord = edges.get(k).chord;
    List<double[]> points = new ArrayList<>();
    for (int j = links[k];
        j != NONE
            && points.size() < Arc.POINTS
            && Math.abs(chord.turnTo(edges.get(j).chord)) < STEEP;
        j = links[j]) {
      points.addAll(innerPoints(j, chord));
      int far = forwards ? edges.get(j).to : edges.get(j).from;
      points.add(chord.locate(raw.x(far), raw.y(far)));
    }
    points.sort(Comparator.comparingDouble(point -> Math.abs(point[0] - 0.5)));
    return points;
  }

  private List<double[]> innerPoints(int k, Chord frame) {
    return Arrays.stream(raw.nodesWithin(edges.get(k).from, edges.get(k).to))
        .mapToObj(node -> frame.locate(raw.x(node), raw.y(node)))
        .toList();
  }
}

package kindred.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import kindred.internal.mesh.flat.Buckets;
import kindred.internal.mesh.flat.DisjointSets;
import kindred.internal.mesh.flat.LongList;
import kindred.internal.mesh.flat.Sorting;
import kindred.internal.mesh.source.RawMesh;

/** Joins boundary sides to their translates, and makes those translates exact. */
final class Seams {
  /** How far a periodic copy may be from its place, as a fraction of the edge's length. */
  static final double TOLERANCE = 1e-4;

  /** Sides are searched along a direction to which no real boundary is perpendicular. */
  private static final double SLOPE = 0.7548776662466927;

  private final Cells cells;
  private final RawMesh raw;
  private final int[] twins;
  private final int[] sortedSides;
  private final double[] sortedKeys;
  private final DisjointSets vertices;
  private final Set<String> axes = new TreeSet<>();
  // Each step leads from a node to its copy, by a shift.
  private final LongList stepStarts = new LongList();
  private final LongList stepEnds = new LongList();
  private final List<Shift> stepShifts = new ArrayList<>();

  /** Joining changes the twins. */
  Seams(Cells cells, int[] twins, int[] boundarySides) {
    this.cells = cells;
    this.twins = twins;
    raw = cells.raw;
    vertices = new DisjointSets(raw.nodeCount());
    double[] keys = new double[boundarySides.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key(cells.to(boundarySides[i]));
    }
    int[] order = Sorting.order(keys);
    sortedSides = new int[order.length];
    sortedKeys = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      sortedSides[i] = boundarySides[order[i]];
      sortedKeys[i] = keys[order[i]];
    }
  }

  private double key(int node) {
    return raw.x(node) + SLOPE * raw.y(node);
  }

  boolean isJoined(int side) {
    return twins[side] != Adjacency.NONE;
  }

  /** The axes along which some side has been joined to its translate. */
  List<String> axes() {
    return List.copyOf(axes);
  }

  /** The same number for all copies of a node. */
  int vertex(int node) {
    return vertices.find(node);
  }

  /** The open side that faces this one after a shift, or {@link Adjacency#NONE}. */
  int translate(int side, Shift shift) {
    int from = cells.from(side);
    int to = cells.to(side);
    double tolerance = TOLERANCE * raw.distance(from, to);
    double key = key(from) + shift.x() + SLOPE * shift.y();
    int found = Arrays.binarySearch(sortedKeys, key - 2 * tolerance);
    for (int i = found < 0 ? -found - 1 : found; i < sortedKeys.length; i++) {
      int other = sortedSides[i];
      if (sortedKeys[i] > key + 2 * tolerance) {
        break;
      }
      if (!isJoined(other)
          && Shift.between(raw, from, cells.to(other)).distanceTo(shift) <= tolerance
          && Shift.between(raw, to, cells.from(other)).distanceTo(shift) <= tolerance) {
        return other;
      }
    }
    return Adjacency.NONE;
  }

  void join(int side, int translate, Shift shift) {
    if (shift.x() == 0 || shift.y() == 0) {
      axes.add(shift.y() == 0 ? "x" : "y");
    }
    twins[side] = translate;
    twins[translate] = side;
    joinNodes(cells.from(side), cells.to(translate), shift);
    joinNodes(cells.to(side), cells.from(translate), shift);
  }

  private void joinNodes(int node, int copy, Shift shift) {
    vertices.merge(node, copy);
    addStep(node, copy, shift);
    addStep(copy, node, shift.reversed());
  }

  private void addStep(int start, int end, Shift shift) {
    stepStarts.add(start);
    stepEnds.add(end);
    stepShifts.add(shift);
  }

  /**
   * Moves the copies of each vertex to exact translates of one of them. Otherwise the two sides of
   * a face differ in length, and a uniform flow does not stay uniform.
   */
  void snap() {
    if (cells.corners == 2 || stepShifts.isEmpty()) {
      return;
    }
    Buckets steps = new Buckets(stepStarts.toIntArray(), raw.nodeCount());
    boolean[] placed = new boolean[raw.nodeCount()];
    Queue<Integer> pending = new ArrayDeque<>();
    for (int anchor : cells.nodes) {
      if (!placed[anchor] && steps.start(anchor) < steps.start(anchor + 1)) {
        placed[anchor] = true;
        pending.add(anchor);
      }
      while (!pending.isEmpty()) {
        int node = pending.remove();
        for (int step : steps.items(node)) {
          int copy = stepEnds.getInt(step);
          if (!placed[copy]) {
            Shift shift = stepShifts.get(step);
            raw.moveNode(copy, raw.x(node) + shift.x(), raw.y(node) + shift.y());
            placed[copy] = true;
            pending.add(copy);
          }
        }
      }
    }
    for (int corner = 0; corner < cells.nodes.length; corner++) {
      if (placed[cells.nodes[corner]]) {
        cells.requireSound(corner / 3);
      }
    }
  }
}

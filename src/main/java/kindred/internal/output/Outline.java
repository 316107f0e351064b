package kindred.internal.output;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;

/** The boundary of a plane mesh, as chains of vertices that have the domain on their left. */
final class Outline {
  record Vertex(double x, double y) {
    /** Adding zero turns -0 into 0, so that equal points are equal records. */
    Vertex {
      x += 0.0;
      y += 0.0;
    }
  }

  private record Edge(Vertex from, Vertex to) {}

  private static final Comparator<Vertex> BY_PLACE =
      Comparator.comparingDouble(Vertex::x).thenComparingDouble(Vertex::y);
  private static final Vertex LOWEST =
      new Vertex(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

  private final Set<Edge> edges = new HashSet<>();

  /** The boundary of the whole mesh, the same on every rank. Collective. */
  static Outline gather(MeshPart mesh, Communicator ranks) {
    List<Double> mine = new ArrayList<>();
    for (int side = 0; side < mesh.elementFaces().length; side++) {
      if (mesh.facePatch()[mesh.elementFaces()[side]] != MeshPart.INTERIOR) {
        for (int end = 1; end <= 2; end++) {
          mine.add(mesh.coordinate(side / 3, (side + end) % 3, 0));
          mine.add(mesh.coordinate(side / 3, (side + end) % 3, 1));
        }
      }
    }
    ByteBuffer message = ByteBuffer.allocate(Double.BYTES * mine.size());
    mine.forEach(message::putDouble);
    Outline outline = new Outline();
    for (byte[] bytes : ranks.allGather(message.array())) {
      DoubleBuffer ends = ByteBuffer.wrap(bytes).asDoubleBuffer();
      while (ends.hasRemaining()) {
        outline.add(new Vertex(ends.get(), ends.get()), new Vertex(ends.get(), ends.get()));
      }
    }
    return outline;
  }

  /**
   * Adds a triangle, given by its corners as counter-clockwise x, y pairs. Shared edges cancel, so
   * only the boundary of the triangles added so far is held.
   */
  void addTriangle(double[] corners) {
    for (int from = 0; from < 6; from += 2) {
      int to = (from + 2) % 6;
      add(new Vertex(corners[from], corners[from + 1]), new Vertex(corners[to], corners[to + 1]));
    }
  }

  private void add(Vertex from, Vertex to) {
    if (!edges.remove(new Edge(to, from))) {
      edges.add(new Edge(from, to));
    }
  }

  /**
   * The chains, which do not depend on the order in which the edges came. A closed chain ends with
   * its first vertex, which is its lowest by x and y. An open one ends at periodic sides.
   */
  List<List<Vertex>> chains() {
    NavigableSet<Edge> left =
        new TreeSet<>(Comparator.comparing(Edge::from, BY_PLACE).thenComparing(Edge::to, BY_PLACE));
    left.addAll(edges);
    Set<Vertex> ends = new HashSet<>();
    edges.forEach(edge -> ends.add(edge.to));
    List<List<Vertex>> chains = new ArrayList<>();
    for (Edge first : left.stream().filter(edge -> !ends.contains(edge.from)).toList()) {
      chains.add(follow(first.from, left));
    }
    while (!left.isEmpty()) {
      chains.add(follow(left.first().from, left));
    }
    return chains;
  }

  /** Walks from a vertex along the edges that are left, and removes those that it passes. */
  private static List<Vertex> follow(Vertex start, NavigableSet<Edge> left) {
    List<Vertex> chain = new ArrayList<>(List.of(start));
    while (true) {
      Edge next = left.ceiling(new Edge(chain.getLast(), LOWEST));
      if (next == null || !next.from.equals(chain.getLast())) {
        return chain;
      }
      left.remove(next);
      chain.add(next.to);
    }
  }
}

package kindred.internal.mesh.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.LongList;

/** A mesh as its source lists it: in any order and orientation, and not yet checked. */
public final class RawMesh {
  /** A Gmsh periodic link: each pair of nodes is a copy and then its original. */
  public record Link(String description, int dimension, LongList pairs) {}

  /** What the user is told about periodic boundaries that are not translates. */
  public static final String NO_ROTATION =
      "Rotational periodicity is not supported: mesh the whole domain, or make the two boundaries"
          + " exact translates";

  static final String BY_CORNERS =
      "higher-order elements are read by their corners, and only the boundary is curved";

  /** Whether the file's z is the height of a bed. */
  final boolean hasHeights;

  private final String name;
  private final LongList heights = new LongList();
  private final LongList coordinates = new LongList();
  private final LongList cellNodes = new LongList();
  private final LongList cellLabels = new LongList();
  private final LongList facetNodes = new LongList();
  private final List<String> facetNames = new ArrayList<>();
  private final Map<Long, int[]> nodesWithin = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private int dimension = 2;

  RawMesh(String name) {
    this(name, false);
  }

  RawMesh(String name, boolean hasHeights) {
    this.name = name;
    this.hasHeights = hasHeights;
  }

  /** Gives the next node its height. */
  void addHeight(double z) {
    heights.addDouble(z);
  }

  double height(int node) {
    return heights.getDouble(node);
  }

  int addNode(double x, double y) {
    // Adding zero turns -0 into 0, so that equal points have equal bits.
    coordinates.addDouble(x + 0.0);
    coordinates.addDouble(y + 0.0);
    return nodeCount() - 1;
  }

  /** Adds a cell of a 1D mesh. The label is the number by which messages name it. */
  void addInterval(long label, int a, int b) {
    dimension = 1;
    cellLabels.add(label);
    cellNodes.add(a);
    cellNodes.add(b);
  }

  void addTriangle(long label, int a, int b, int c) {
    cellLabels.add(label);
    cellNodes.add(a);
    cellNodes.add(b);
    cellNodes.add(c);
  }

  /** Adds an interval, a triangle or a quadrilateral. */
  void addCell(long label, int[] nodes) {
    if (nodes.length == 2) {
      addInterval(label, nodes[0], nodes[1]);
    } else if (nodes.length == 3) {
      addTriangle(label, nodes[0], nodes[1], nodes[2]);
    } else {
      addQuadrilateral(label, nodes[0], nodes[1], nodes[2], nodes[3]);
    }
  }

  /** Splits along the shorter diagonal that lies inside, whichever corner is listed first. */
  private void addQuadrilateral(long label, int a, int b, int c, int d) {
    boolean acInside = Math.signum(area(a, b, c)) * Math.signum(area(a, c, d)) > 0;
    boolean bdInside = Math.signum(area(b, c, d)) * Math.signum(area(b, d, a)) > 0;
    if (!acInside && !bdInside) {
      throw error("element " + label + " is a degenerate or twisted quadrilateral; mesh it again");
    }
    if (acInside && (!bdInside || isBetterDiagonal(a, c, b, d))) {
      addTriangle(label, a, b, c);
      addTriangle(label, a, c, d);
    } else {
      addTriangle(label, b, c, d);
      addTriangle(label, b, d, a);
    }
  }

  private boolean isBetterDiagonal(int a, int c, int b, int d) {
    int byLength = Double.compare(distance(a, c), distance(b, d));
    return byLength != 0 ? byLength < 0 : compare(lower(a, c), lower(b, d)) < 0;
  }

  private int lower(int a, int b) {
    return compare(a, b) < 0 ? a : b;
  }

  /** Names the edge between two nodes, or in 1D the point given twice. */
  void addFacet(int a, int b, String facetName) {
    facetNodes.add(a);
    facetNodes.add(b);
    facetNames.add(facetName);
  }

  /** Gives an edge the nodes that a higher-order element has between its ends. */
  void addNodesWithin(int a, int b, int[] nodes) {
    nodesWithin.put(edgeKey(a, b), nodes);
  }

  public int[] nodesWithin(int a, int b) {
    return nodesWithin.getOrDefault(edgeKey(a, b), new int[0]);
  }

  void addLink(Link link) {
    links.add(link);
  }

  /** Records something that the user should know, once. */
  public void notice(String text) {
    String line = name + ": " + text;
    if (!notices.contains(line)) {
      notices.add(line);
    }
  }

  public void moveNode(int node, double x, double y) {
    coordinates.setDouble(2 * node, x + 0.0);
    coordinates.setDouble(2 * node + 1, y + 0.0);
  }

  public int dimension() {
    return dimension;
  }

  public int nodeCount() {
    return coordinates.size() / 2;
  }

  public double x(int node) {
    return coordinates.getDouble(2 * node);
  }

  public double y(int node) {
    return coordinates.getDouble(2 * node + 1);
  }

  public int cellCount() {
    return cellLabels.size();
  }

  public int cellNode(int cell, int corner) {
    return cellNodes.getInt(cell * (dimension + 1) + corner);
  }

  public long cellLabel(int cell) {
    return cellLabels.get(cell);
  }

  public int facetCount() {
    return facetNames.size();
  }

  public int facetNode(int facet, int end) {
    return facetNodes.getInt(2 * facet + end);
  }

  public String facetName(int facet) {
    return facetNames.get(facet);
  }

  public List<Link> links() {
    return links;
  }

  public List<String> notices() {
    return notices;
  }

  /** The area of a triangle, positive if its corners run counter-clockwise. */
  public double area(int a, int b, int c) {
    return ((x(b) - x(a)) * (y(c) - y(a)) - (x(c) - x(a)) * (y(b) - y(a))) / 2;
  }

  public double distance(int a, int b) {
    double dx = x(b) - x(a);
    double dy = y(b) - y(a);
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Orders nodes by x and then by y. */
  public int compare(int a, int b) {
    int byX = Double.compare(x(a), x(b));
    return byX != 0 ? byX : Double.compare(y(a), y(b));
  }

  /** Identifies an edge, whichever way it runs. */
  public static long edgeKey(int a, int b) {
    return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
  }

  /** A node's position, for messages. */
  public String place(int node) {
    return dimension == 1 ? "x = " + x(node) : "(" + x(node) + ", " + y(node) + ")";
  }

  public Failure error(String message) {
    return Failure.input(name + ": " + message);
  }
}

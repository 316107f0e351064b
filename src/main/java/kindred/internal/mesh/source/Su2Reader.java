package kindred.internal.mesh.source;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kindred.internal.mesh.flat.LongList;

/** Reads a plane mesh of one zone in SU2's text format. Elements and points count from zero. */
final class Su2Reader {
  private static final int LINE = 3;
  private static final int TRIANGLE = 5;
  private static final int QUADRILATERAL = 9;
  private static final List<String> REQUIRED = List.of("NDIME", "NELEM", "NPOIN", "NMARK");

  private final Input input;
  private final RawMesh mesh;
  private final Plane plane;
  // Elements may come before their points. Each is its number of corners, and then the corners.
  private final LongList elements = new LongList();
  private boolean hasZ;

  Su2Reader(Input input, RawMesh mesh) {
    this.input = input;
    this.mesh = mesh;
    plane = new Plane(mesh);
  }

  RawMesh read() {
    input.commentsStartWith('%');
    Set<String> seen = new HashSet<>();
    // What follows the mesh, such as the boxes of a shape design, is of no use here.
    while (!seen.containsAll(REQUIRED)) {
      String missing = REQUIRED.stream().filter(k -> !seen.contains(k)).findFirst().orElseThrow();
      String key = key(missing + "=");
      if (!seen.add(key)) {
        throw input.error(key + " is given twice; export a mesh of one zone");
      }
      readSection(key);
    }
    addElements();
    plane.project();
    for (int facet = 0; facet < mesh.facetCount(); facet++) {
      point(mesh.facetNode(facet, 0), "the marker " + mesh.facetName(facet));
      point(mesh.facetNode(facet, 1), "the marker " + mesh.facetName(facet));
    }
    return mesh;
  }

  private void readSection(String key) {
    switch (key) {
      case "NDIME" -> readDimension();
      case "NZONE" -> requireOneZone();
      case "NELEM" -> readElements();
      case "NPOIN" -> readPoints();
      case "NMARK" -> {
        for (int left = input.count(input.integer("a count"), "markers"); left > 0; left--) {
          readMarker();
        }
      }
      default -> input.skipLine();
    }
  }

  private String key(String expected) {
    String word = input.word(expected);
    if (!Character.isLetter(word.charAt(0))) {
      throw input.unexpected(expected);
    }
    if (word.endsWith("=")) {
      return word.substring(0, word.length() - 1);
    }
    input.expect("=");
    return word;
  }

  private void expectKey(String expected) {
    if (!key(expected + "=").equals(expected)) {
      throw input.unexpected(expected + "=");
    }
  }

  private void readDimension() {
    long dimension = input.integer("the dimension");
    if (dimension != 2 && dimension != 3) {
      throw input.error("the mesh is not 2D but has NDIME= " + dimension + "; export a plane mesh");
    }
    if (dimension == 3 && plane.nodeCount() > 0) {
      throw input.error("NDIME= 3 comes after the points; move it to the start of the file");
    }
    hasZ = dimension == 3;
  }

  private void requireOneZone() {
    long zones = input.integer("a count");
    if (zones != 1) {
      throw input.error("the mesh has NZONE= " + zones + "; export a mesh of one zone");
    }
  }

  private void readElements() {
    int count = input.countToHold(input.integer("the number of elements"), "elements");
    for (int element = 0; element < count; element++) {
      long type = input.integer("an element's type");
      if (type != TRIANGLE && type != QUADRILATERAL) {
        throw input.error(
            "element "
                + element
                + " has type "
                + type
                + "; only triangles (5) and quadrilaterals (9) can be read"
                + (hasZ ? ". " + Plane.EXPORT_ONE_FACE : ""));
      }
      int corners = type == TRIANGLE ? 3 : 4;
      elements.add(corners);
      for (int corner = 0; corner < corners; corner++) {
        elements.add(input.onThisLine("an element's point").integer("an element's point"));
      }
      input.skipLine();
    }
  }

  private void readPoints() {
    int count = input.countToHold(input.integer("the number of points"), "points");
    input.skipLine();
    for (int point = 0; point < count; point++) {
      double x = input.real("a coordinate");
      double y = input.onThisLine("y").real("a coordinate");
      plane.addNode(x, y, hasZ ? input.onThisLine("z").real("a coordinate") : 0);
      input.skipLine();
    }
  }

  private void readMarker() {
    expectKey("MARKER_TAG");
    String name = input.onThisLine("the marker's name").restOfLine();
    if (name.equals("SEND_RECEIVE")) {
      throw input.error("the mesh has halo layers (SEND_RECEIVE); use the mesh without them");
    }
    expectKey("MARKER_ELEMS");
    for (int left = input.count(input.integer("a count"), "edges"); left > 0; left--) {
      if (input.integer("an edge's type") != LINE) {
        throw input.unexpected("an edge, of type 3,");
      }
      mesh.addFacet(edgePoint(), edgePoint(), name);
      input.skipLine();
    }
  }

  private int edgePoint() {
    long point = input.onThisLine("an edge's point").integer("an edge's point");
    if (point != (int) point) {
      throw input.unexpected("an edge's point");
    }
    return (int) point;
  }

  private void addElements() {
    int at = 0;
    for (int label = 0; at < elements.size(); label++) {
      int[] nodes = new int[elements.getInt(at++)];
      for (int corner = 0; corner < nodes.length; corner++) {
        nodes[corner] = point(elements.get(at++), "element " + label);
      }
      plane.addCell(label, nodes);
    }
  }

  private int point(long point, String user) {
    if (point < 0 || point >= plane.nodeCount()) {
      throw mesh.error(
          user
              + " uses point "
              + point
              + ", but the "
              + plane.nodeCount()
              + " points count from 0; export the mesh again");
    }
    return (int) point;
  }
}

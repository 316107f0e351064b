package kindred.internal.mesh.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import kindred.internal.mesh.flat.IndexMap;
import kindred.internal.mesh.flat.LongList;

/**
 * Reads the .node and .ele files of Shewchuk's Triangle, given either. Boundaries are named by the
 * markers of an .edge or .poly file beside them, or else by those of the nodes.
 */
final class TriangleReader {
  private final Path given;
  private final RawMesh mesh;
  private final Plane plane;
  private final IndexMap nodeByTag = new IndexMap();
  private final LongList markers = new LongList();

  TriangleReader(Path given, RawMesh mesh) {
    this.given = given;
    this.mesh = mesh;
    plane = new Plane(mesh);
  }

  RawMesh read() {
    try (Input input = open("node")) {
      readNodes(input);
    }
    try (Input input = open("ele")) {
      readElements(input);
    }
    plane.project();
    if (!readEdges("edge") && !readEdges("poly")) {
      nameEdgesByNodes();
    }
    return mesh;
  }

  private Path sibling(String extension) {
    String name = String.valueOf(given.getFileName());
    boolean capitals = name.endsWith("E");
    return given.resolveSibling(
        name.substring(0, name.lastIndexOf('.') + 1)
            + (capitals ? extension.toUpperCase(Locale.ROOT) : extension));
  }

  private Input open(String extension) {
    if (!Files.exists(sibling(extension))) {
      throw mesh.error("a Triangle mesh needs " + sibling(extension) + " too; put it there");
    }
    Input input = new Input(sibling(extension));
    input.commentsStartWith('#');
    return input;
  }

  private void readNodes(Input input) {
    int count = input.countToHold(input.integer("the number of nodes"), "nodes");
    long dimension = optional(input, 2);
    if (dimension != 2 && dimension != 3) {
      throw input.error("the mesh is " + dimension + "D; only plane meshes can be read");
    }
    long attributes = optional(input, 0);
    boolean marked = optional(input, 0) != 0;
    for (int i = 0; i < count; i++) {
      long tag = input.integer("a node's number");
      double x = input.onThisLine("x").real("a coordinate");
      double y = input.onThisLine("y").real("a coordinate");
      double z = dimension == 3 ? input.onThisLine("z").real("a coordinate") : 0;
      if (nodeByTag.put(tag, plane.addNode(x, y, z)) != IndexMap.ABSENT) {
        throw input.error("node " + tag + " is listed twice; export the mesh again");
      }
      for (long k = 0; k < attributes && !input.atLineEnd(); k++) {
        input.word("an attribute");
      }
      markers.add(marked ? optional(input, 0) : 0);
      input.skipLine();
    }
  }

  private void readElements(Input input) {
    int count = input.countToHold(input.integer("the number of triangles"), "triangles");
    long nodes = optional(input, 3);
    if (nodes == 6) {
      mesh.notice(RawMesh.BY_CORNERS);
    } else if (nodes != 3) {
      throw input.error(
          "elements have "
              + nodes
              + " nodes; only triangles can be read. "
              + Plane.EXPORT_ONE_FACE);
    }
    input.skipLine();
    for (int i = 0; i < count; i++) {
      plane.addCell(input.integer("a triangle's number"), node(input), node(input), node(input));
      input.skipLine();
    }
    if (!input.atEnd()) {
      input.word("the end");
      throw input.unexpected("the end of the file after " + count + " triangles");
    }
  }

  /** Returns whether there is such a file, and it has markers for the edges of this mesh. */
  private boolean readEdges(String extension) {
    if (!Files.exists(sibling(extension))) {
      return false;
    }
    try (Input input = open(extension)) {
      if (extension.equals("poly")) {
        // A file with nodes of its own is Triangle's input, not its output.
        if (input.integer("the number of nodes") != 0) {
          return false;
        }
        input.skipLine();
      }
      int count = input.count(input.integer("the number of edges"), "edges");
      boolean marked = optional(input, 0) != 0;
      for (int i = 0; marked && i < count; i++) {
        input.integer("an edge's number");
        name(node(input), node(input), optional(input, 0));
        input.skipLine();
      }
      return marked;
    }
  }

  private void nameEdgesByNodes() {
    IndexMap markedEdges = new IndexMap();
    LongList ends = new LongList();
    for (int side = 0; side < 3 * mesh.cellCount(); side++) {
      int a = mesh.cellNode(side / 3, side % 3);
      int b = mesh.cellNode(side / 3, (side + 1) % 3);
      if (markers.get(a) != 0 && markers.get(b) != 0) {
        long key = RawMesh.edgeKey(a, b);
        markedEdges.put(key, Math.max(markedEdges.get(key), 0) + 1);
        ends.add(a);
        ends.add(b);
      }
    }
    for (int i = 0; i < ends.size(); i += 2) {
      int a = ends.getInt(i);
      int b = ends.getInt(i + 1);
      boolean onBoundary = markedEdges.get(RawMesh.edgeKey(a, b)) == 1;
      if (onBoundary && markers.get(a) == markers.get(b)) {
        name(a, b, markers.get(a));
      } else if (onBoundary) {
        mesh.notice(
            "edges between nodes of different markers have no name; to name them, keep Triangle's"
                + " .poly or .edge file beside the mesh");
      }
    }
  }

  private void name(int a, int b, long marker) {
    if (marker != 0) {
      mesh.addFacet(a, b, Long.toString(marker));
    }
  }

  private int node(Input input) {
    long tag = input.onThisLine("a node").integer("a node");
    if (nodeByTag.get(tag) == IndexMap.ABSENT) {
      throw input.error("node " + tag + " is not in " + sibling("node") + "; export both again");
    }
    return nodeByTag.get(tag);
  }

  private static long optional(Input input, long otherwise) {
    return input.atLineEnd() ? otherwise : input.integer("a whole number");
  }
}

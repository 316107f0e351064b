package kindred.internal.mesh.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import kindred.internal.failure.Failure;
import kindred.internal.mesh.flat.IndexMap;
import kindred.internal.mesh.flat.LongList;

/** Gathers what the sections of a Gmsh file say, in terms common to all its versions. */
final class GmshContent {
  private final Input input;
  private final RawMesh mesh;
  private final IndexMap nodeByTag = new IndexMap();
  private final Plane plane;
  // The affine maps of periodic curves, by place and description, wait until the plane is known.
  private final Map<String, double[]> curveMaps = new LinkedHashMap<>();
  private final Map<Group, String> names = new HashMap<>();
  // Rows of label, two nodes and physical tag. Lines are facets in 2D and cells in 1D.
  private final LongList[] pointsAndLines = {new LongList(), new LongList()};
  private boolean curved;

  private record Group(long dimension, long tag) {}

  GmshContent(Input input, RawMesh mesh) {
    this.input = input;
    this.mesh = mesh;
    plane = new Plane(mesh);
  }

  void name(long dimension, long tag, String name) {
    if (!name.isBlank()) {
      names.put(new Group(dimension, tag), name);
    }
  }

  /** Reads a node's three coordinates. */
  void readNode(long tag, GmshValues values) {
    double x = values.real("a coordinate");
    double y = values.real("a coordinate");
    double z = values.real("a coordinate");
    int known = nodeByTag.get(tag);
    if (known == IndexMap.ABSENT) {
      nodeByTag.put(tag, plane.addNode(x, y, z));
    } else if (!plane.isAt(known, x, y, z)) {
      throw input.error("node " + tag + " is listed twice, in two places; export the mesh again");
    }
  }

  /** Adds an element whose node tags start the array. A physical tag of zero means no group. */
  void addElement(long label, GmshShape shape, long[] nodeTags, long[] physicalTags) {
    int[] nodes = new int[shape.corners()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = nodeByTag.get(nodeTags[i]);
      if (nodes[i] == IndexMap.ABSENT) {
        throw missingNode("element " + label, nodeTags[i]);
      }
    }
    if (shape.nodes() > shape.corners() && !curved) {
      curved = true;
      mesh.notice(RawMesh.BY_CORNERS);
    }
    if (nodes.length == 2 && shape.nodes() > 2) {
      int[] within =
          Arrays.stream(nodeTags, 2, shape.nodes())
              .mapToInt(nodeByTag::get)
              .filter(node -> node != IndexMap.ABSENT)
              .toArray();
      mesh.addNodesWithin(nodes[0], nodes[1], within);
    }
    if (nodes.length > 2) {
      plane.addCell(label, nodes);
      return;
    }
    LongList rows = pointsAndLines[nodes.length - 1];
    for (long physical : physicalTags.length == 0 ? new long[1] : physicalTags) {
      rows.add(label);
      rows.add(nodes[0]);
      rows.add(nodes[nodes.length - 1]);
      rows.add(Math.abs(physical));
    }
  }

  /**
   * Adds a periodic link.
   *
   * @param affine the 4 by 4 map from originals to copies by rows, or nothing
   * @param tags pairs of node tags
   */
  void addLink(long dimension, long copy, long original, double[] affine, LongList tags) {
    if (dimension != 0 && dimension != 1) {
      return;
    }
    String kind = dimension == 0 ? "point " : "curve ";
    String description = "the periodic link from " + kind + original + " to " + kind + copy;
    if (dimension == 1 && affine.length == 16) {
      curveMaps.put(input.place() + ": " + description, affine);
    }
    LongList pairs = new LongList();
    for (long tag : tags.toArray()) {
      if (nodeByTag.get(tag) == IndexMap.ABSENT) {
        throw missingNode(description, tag);
      }
      pairs.add(nodeByTag.get(tag));
    }
    mesh.addLink(new RawMesh.Link(description, (int) dimension, pairs));
  }

  /** Whether an affine map is more than a translation, within the plane of the mesh. */
  private boolean turns(double[] affine) {
    double offIdentity = 0;
    for (int row = 0; row < 2; row++) {
      for (int column = 0; column < 2; column++) {
        double entry = affine[4 * plane.fileAxis(row) + plane.fileAxis(column)];
        offIdentity += Math.abs(entry - (row == column ? 1 : 0));
      }
    }
    return offIdentity > 1e-9;
  }

  private Failure missingNode(String user, long tag) {
    return input.error(
        user + " uses node " + tag + ", which $Nodes does not list; export the mesh again");
  }

  RawMesh finish() {
    int facetDimension = plane.hasCells() ? 1 : 0;
    LongList lines = pointsAndLines[1];
    for (int row = 0; facetDimension == 0 && row < lines.size(); row += 4) {
      plane.addCell(lines.get(row), lines.getInt(row + 1), lines.getInt(row + 2));
    }
    plane.project();
    curveMaps.forEach(
        (link, affine) -> {
          if (turns(affine)) {
            throw Failure.input(link + " is a rotation or a reflection. " + RawMesh.NO_ROTATION);
          }
        });
    LongList facets = pointsAndLines[facetDimension];
    for (int row = 0; row < facets.size(); row += 4) {
      if (facets.get(row + 3) != 0) {
        Group group = new Group(facetDimension, facets.get(row + 3));
        String name = names.computeIfAbsent(group, unnamed -> Long.toString(unnamed.tag()));
        mesh.addFacet(facets.getInt(row + 1), facets.getInt(row + 2), name);
      }
    }
    return mesh;
  }
}

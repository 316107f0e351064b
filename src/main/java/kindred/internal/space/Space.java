package kindred.internal.space;

import java.util.BitSet;
import java.util.function.IntPredicate;
import kindred.internal.element.ReferenceElement;
import kindred.internal.mesh.MeshPart;
import kindred.internal.parallel.Communicator;

/**
 * The continuous piecewise polynomials of one degree on a rank's elements. Global node ids count
 * the vertices, then the nodes inside faces, then those inside elements; checkpoints rely on this.
 */
public final class Space {
  /**
   * The nodes of a block's elements, counted for each. A dozen fields of them fit the third cache.
   * Blocks that fit the second have so many seams that large meshes lose a fifth.
   */
  private static final int BLOCK_ENTRIES = 96_000;

  private final MeshPart mesh;
  private final ReferenceElement element;
  private final Communicator communicator;
  private final Numbering.Pattern pattern;
  private final Numbering nodes;
  private final long[] globalIds;
  private final BitSet foreign = new BitSet();
  private final Geometry geometry;
  private final BoundaryNodes boundary;
  private final double[] vote = new double[1];
  private final IntPredicate curvedPatches;
  private final Effort effort = new Effort(this);

  public Space(MeshPart mesh, int degree, Communicator communicator) {
    this(mesh, degree, communicator, _ -> false);
  }

  /** Takes the patches that are imposed on their curves. */
  public Space(MeshPart mesh, int degree, Communicator communicator, IntPredicate curvedPatches) {
    this.mesh = mesh;
    this.communicator = communicator;
    this.curvedPatches = curvedPatches;
    element = ReferenceElement.of(mesh.dimension(), degree);
    int corners = mesh.dimension() + 1;
    int perFace = mesh.dimension() == 2 ? degree - 1 : 0;
    pattern = new Numbering.Pattern(1, perFace, element.size() - corners * (1 + perFace));
    nodes = new Numbering(mesh, pattern, element.size(), elementsPerBlock(), this::place);
    geometry = new Geometry(mesh);
    boundary = new BoundaryNodes(mesh, element, nodes, geometry, curvedPatches);

    globalIds = new long[nodes.count()];
    long firstInside = mesh.whole().vertices() + mesh.whole().faces() * perFace;
    int place = assignIds(0, mesh.vertexIds(), 1, 0);
    place = assignIds(place, mesh.faceIds(), perFace, mesh.whole().vertices());
    assignIds(place, mesh.elementIds(), pattern.perElement(), firstInside);
    for (int n = 0; n < mesh.neighbours().size(); n++) {
      if (mesh.neighbours().get(n).rank() < communicator.rank()) {
        for (int node : nodes.sharedWith(n)) {
          foreign.set(node);
        }
      }
    }
  }

  /** The same space on another part of the mesh. */
  public Space on(MeshPart other) {
    return new Space(other, element.degree(), communicator, curvedPatches);
  }

  public Effort effort() {
    return effort;
  }

  public MeshPart mesh() {
    return mesh;
  }

  public Communicator communicator() {
    return communicator;
  }

  /** The largest of the ranks' numbers. Collective, and allocates nothing. */
  public double largestOnAnyRank(double here) {
    vote[0] = here;
    communicator.max(vote);
    return vote[0];
  }

  /** Collective. */
  public boolean onAnyRank(boolean here) {
    return largestOnAnyRank(here ? 1 : 0) > 0;
  }

  public ReferenceElement element() {
    return element;
  }

  public Geometry geometry() {
    return geometry;
  }

  public BoundaryNodes boundary() {
    return boundary;
  }

  public Numbering nodes() {
    return nodes;
  }

  public int nodeCount() {
    return nodes.count();
  }

  /** The local node that is node i of the reference element. */
  public int node(int element, int i) {
    return nodes.point(element, i);
  }

  public long globalId(int node) {
    return globalIds[node];
  }

  /** Whether this is the lowest rank that holds the node. */
  public boolean owns(int node) {
    return !foreign.get(node);
  }

  public long globalNodeCount() {
    MeshPart.Whole whole = mesh.whole();
    return whole.vertices()
        + whole.faces() * pattern.perFace()
        + whole.elements() * pattern.perElement();
  }

  /** An element's length or area. */
  public double volume(int element) {
    return geometry.volume(element);
  }

  /** All blocks are about equal, and as few as their limit allows. */
  int elementsPerBlock() {
    int elements = Math.max(1, mesh.elementCount());
    return Math.ceilDiv(elements, Math.ceilDiv(elements, BLOCK_ENTRIES / element.size()));
  }

  private int place(int e, int i) {
    int corners = mesh.dimension() + 1;
    if (i < corners) {
      return mesh.elementVertices()[e * corners + i];
    }
    int perFace = pattern.perFace();
    int firstOnFace = mesh.vertexIds().length;
    int k = i - corners;
    if (k < corners * perFace) {
      int side = e * corners + k / perFace;
      int along = mesh.faceReversed()[side] ? perFace - 1 - k % perFace : k % perFace;
      return firstOnFace + mesh.elementFaces()[side] * perFace + along;
    }
    int firstInside = firstOnFace + mesh.faceIds().length * perFace;
    return firstInside + e * pattern.perElement() + k - corners * perFace;
  }

  private int assignIds(int firstPlace, long[] holders, int perHolder, long firstId) {
    int place = firstPlace;
    for (long holder : holders) {
      for (int k = 0; k < perHolder; k++) {
        globalIds[nodes.numberOfPlace(place++)] = firstId + holder * perHolder + k;
      }
    }
    return place;
  }

  /** The outward normal at a boundary node, which is the curve's on a curved face. */
  public double[] wallNormal(int b) {
    if (!boundary.isCurved(b)) {
      return boundary.normal(b);
    }
    double along = element.latticePoint(boundary.localNode(b))[(boundary.face(b) + 2) % 3];
    double[] normal = CurvedFace.of(mesh, boundary.element(b), boundary.face(b)).normal(along);
    double length = Math.hypot(normal[0], normal[1]);
    return new double[] {normal[0] / length, normal[1] / length};
  }
}

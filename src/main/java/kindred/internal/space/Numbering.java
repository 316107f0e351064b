package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.mesh.MeshPart;

/**
 * Numbers the points that elements have in common: the nodes of a space, or places on faces.
 *
 * <p>Points go by {@link Block}, and within each in the order in which a pass over the elements
 * first meets them, so that it streams through memory. Points that other ranks hold too come last.
 */
public final class Numbering {
  /** How many points lie on each vertex, on each face, and inside each element. */
  record Pattern(int perVertex, int perFace, int perElement) {}

  /** Where an element's point lies. */
  @FunctionalInterface
  interface Locator {
    /** Returns the place of point i among all vertex points, face points and interior points. */
    int place(int element, int i);
  }

  private static final int UNSEEN = -1;
  private static final int SEAM = -2;

  private final int width;

  private final int[] table;
  private final int firstShared;
  private final int[][] sharedWith;
  private final int[] numberOfPlace;
  private final Block[] blocks;
  private final NodeRange seams;

  Numbering(MeshPart mesh, Pattern pattern, int width, int perBlock, Locator locator) {

    this.width = width;
    int elements = mesh.elementCount();
    int firstOnFace = mesh.vertexIds().length * pattern.perVertex();
    int count =
        firstOnFace + mesh.faceIds().length * pattern.perFace() + elements * pattern.perElement();
    table = new int[elements * width];
    Arrays.setAll(table, entry -> locator.place(entry / width, entry % width));
    boolean[] shared = new boolean[count];
    sharedWith = new int[mesh.neighbours().size()][];
    for (int n = 0; n < sharedWith.length; n++) {
      sharedWith[n] = sharedPlaces(mesh.neighbours().get(n), pattern, firstOnFace);
      for (int place : sharedWith[n]) {
        shared[place] = true;
      }
    }

    int[] holders = holders(mesh, shared, perBlock);
    numberOfPlace = new int[count];
    Arrays.fill(numberOfPlace, UNSEEN);
    int[] ends = new int[Math.ceilDiv(elements, perBlock)];
    int next = 0;
    for (int entry = 0; entry < table.length; entry++) {
      if (holders[table[entry]] != SEAM && numberOfPlace[table[entry]] == UNSEEN) {
        numberOfPlace[table[entry]] = next++;
      }
      ends[entry / width / perBlock] = next;
    }
    blocks = new Block[ends.length + 2];
    int largest = 0;
    for (int b = 0, from = 0; b < ends.length; from = ends[b++]) {
      int end = Math.min(elements, (b + 1) * perBlock);
      NodeRange own = new NodeRange(from, ends[b], -from);
      blocks[b + 1] = new Block(Block.Kind.INTERIOR, b + 1, b * perBlock, end, own, own);
      largest = Math.max(largest, ends[b] - from);
    }
    seams = new NodeRange(next, count, largest - next);
    int last = blocks.length - 1;
    blocks[0] = new Block(Block.Kind.FIRST, 0, 0, 0, seams, NodeRange.EMPTY);
    blocks[last] = new Block(Block.Kind.LAST, last, 0, 0, NodeRange.EMPTY, seams);
    for (int place : table) {
      if (!shared[place] && numberOfPlace[place] == UNSEEN) {
        numberOfPlace[place] = next++;
      }
    }
    firstShared = next;
    for (int place = 0; place < count; place++) {
      if (shared[place]) {
        numberOfPlace[place] = next++;
      }
    }
    renumber(table);
    for (int[] points : sharedWith) {
      renumber(points);
    }
  }

  /** The points of each element. */
  public int width() {
    return width;
  }

  public int count() {
    return numberOfPlace.length;
  }

  public int point(int element, int i) {
    return table[element * width + i];
  }

  int[] table() {
    return table;
  }

  /** The first point that another rank holds too. */
  public int firstShared() {
    return firstShared;
  }

  /** The points shared with a neighbour, in an order on which both agree. */
  int[] sharedWith(int neighbour) {
    return sharedWith[neighbour];
  }

  int numberOfPlace(int place) {
    return numberOfPlace[place];
  }

  Block[] blocks() {
    return blocks;
  }

  /** The block that has the same elements as one of another numbering. */
  public Block beside(Block other) {
    return blocks[other.number()];
  }

  /** The points that blocks, ranks or boundaries have in common. */
  public NodeRange seams() {
    return seams;
  }

  /** The block that alone has each place, or else {@link #SEAM}. */
  private int[] holders(MeshPart mesh, boolean[] shared, int perBlock) {
    int[] holders = new int[shared.length];
    Arrays.fill(holders, UNSEEN);
    int faces = mesh.dimension() + 1;
    for (int e = 0; e < mesh.elementCount(); e++) {
      boolean outer = false;
      for (int side = e * faces; side < (e + 1) * faces; side++) {
        outer |= mesh.facePatch()[mesh.elementFaces()[side]] != MeshPart.INTERIOR;
      }
      for (int i = 0; i < width; i++) {
        outer |= shared[point(e, i)];
      }
      for (int i = 0; i < width; i++) {
        int before = holders[point(e, i)];
        boolean alone = !outer && (before == UNSEEN || before == e / perBlock);
        holders[point(e, i)] = alone ? e / perBlock : SEAM;
      }
    }
    return holders;
  }

  private void renumber(int[] places) {
    Arrays.setAll(places, k -> numberOfPlace[places[k]]);
  }

  private static int[] sharedPlaces(MeshPart.Neighbour with, Pattern pattern, int firstOnFace) {
    int perVertex = pattern.perVertex();
    int perFace = pattern.perFace();
    int[] places = new int[with.vertices().length * perVertex + with.faces().length * perFace];
    int next = 0;
    for (int vertex : with.vertices()) {
      for (int k = 0; k < perVertex; k++) {
        places[next++] = vertex * perVertex + k;
      }
    }
    for (int face : with.faces()) {
      for (int k = 0; k < perFace; k++) {
        places[next++] = firstOnFace + face * perFace + k;
      }
    }
    return places;
  }
}

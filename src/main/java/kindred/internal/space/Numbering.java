package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.mesh.MeshPart;

/**
 * Numbers the points that elements have in common: the nodes of a space, or places on faces.
 *
 * <p>Points are in the order in which a pass over the elements first meets them, so that it streams
 * through memory. Points that other ranks hold too come last.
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

  private final int width;
  private final int[] table;
  private final int firstShared;
  private final int[][] sharedWith;
  private final int[] numberOfPlace;

  Numbering(MeshPart mesh, Pattern pattern, int width, Locator locator) {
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

    numberOfPlace = new int[count];
    Arrays.fill(numberOfPlace, -1);
    int next = 0;
    for (int place : table) {
      if (!shared[place] && numberOfPlace[place] < 0) {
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

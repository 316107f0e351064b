package kindred.internal.mesh;

import java.util.List;

/**
 * One rank's elements: intervals or triangles. A part may be empty.
 *
 * <p>Global ids count from zero without gaps and depend on the mesh alone, as does the order of an
 * element's corners. Periodic copies of a vertex or a face are one vertex or face. Face {@code f}
 * of an element lies opposite corner {@code f}; in 1D it is the other corner, and faces have the
 * numbers and ids of their vertices.
 *
 * @param whole what is the same on every rank
 * @param elementIds global ids, ascending
 * @param corners for each element and corner, {@code dimension} coordinates
 * @param elementVertices for each element and corner, a local vertex
 * @param elementFaces for each element and face, a local face
 * @param faceReversed for each triangle and face {@code f}, whether the face's own direction, on
 *     which its two elements agree, runs from corner {@code f + 2} to corner {@code f + 1} (modulo
 *     3) instead of the other way; all false in 1D
 * @param vertexIds the global id of each local vertex
 * @param faceIds the global id of each local face
 * @param facePatch for each local face, its index in {@link Whole#patches}, or {@link #INTERIOR}
 * @param neighbours the ranks that share a vertex with this one, ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Flat arrays are the point; parts are never compared.
public record MeshPart(
    Whole whole,
    long[] elementIds,
    double[] corners,
    int[] elementVertices,
    int[] elementFaces,
    boolean[] faceReversed,
    long[] vertexIds,
    long[] faceIds,
    int[] facePatch,
    List<Neighbour> neighbours) {

  /** The patch of a face between two elements, whichever ranks hold them. */
  public static final int INTERIOR = -1;

  /**
   * The mesh as a whole.
   *
   * @param patches the sets of boundary faces that have the same names; a patch has several names
   *     where groups overlap, and none where the file names nothing
   * @param fingerprint a hash of geometry and connections that does not depend on the partition
   */
  public record Whole(
      int dimension,
      long elements,
      long vertices,
      long faces,
      List<List<String>> patches,
      String fingerprint,
      Curves curves) {}

  /** The local vertices and faces that another rank holds too, each in order of global id. */
  public record Neighbour(int rank, int[] vertices, int[] faces) {}

  public int dimension() {
    return whole.dimension();
  }

  public int elementCount() {
    return elementIds.length;
  }

  /** A coordinate of a corner; y is zero in 1D. */
  public double coordinate(int element, int corner, int axis) {
    int dimension = dimension();
    return axis < dimension ? corners[(element * (dimension + 1) + corner) * dimension + axis] : 0;
  }
}

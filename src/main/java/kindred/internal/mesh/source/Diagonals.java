package kindred.internal.mesh.source;

/** How the cells of a rectangle are cut into triangles. */
public enum Diagonals {
  /** Each cell is cut from its lower left corner to its upper right. */
  RIGHT(2),
  /** The two directions alternate like the squares of a chessboard. */
  ALTERNATING(2),
  /** Each cell is cut along both diagonals, which meet in a new vertex. */
  CROSSED(4);

  private final int trianglesPerCell;

  Diagonals(int trianglesPerCell) {
    this.trianglesPerCell = trianglesPerCell;
  }

  public int trianglesPerCell() {
    return trianglesPerCell;
  }
}

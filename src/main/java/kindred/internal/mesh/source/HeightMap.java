package kindred.internal.mesh.source;

/** Heights over the plane, from a file. Threads may share an instance. */
public interface HeightMap {
  /** NaN where the file gives none. */
  double at(double x, double y);

  /** A hash of all that the heights depend on. */
  long fingerprint();

  /** Where the file gives heights, for a message about a point at which it gives none. */
  String coverage();
}

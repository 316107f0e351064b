package kindred.internal.mesh;

/** The Hilbert curve through the unit square. */
final class HilbertCurve {
  private static final int LEVELS = 31;

  private HilbertCurve() {}

  /** How far along the curve a point of the unit square lies. */
  static long position(double unitX, double unitY) {
    int x = (int) (unitX * Integer.MAX_VALUE);
    int y = (int) (unitY * Integer.MAX_VALUE);
    long position = 0;
    for (int level = LEVELS - 1; level >= 0; level--) {
      int right = (x >> level) & 1;
      int upper = (y >> level) & 1;
      position = position << 2 | ((3 * right) ^ upper);
      // In the lower quadrants the curve is mirrored in a diagonal. Masks spare a random branch.
      int lower = upper - 1;
      int mirror = ((x ^ y) ^ -right) & lower;
      x ^= mirror;
      y ^= mirror;
    }
    return position;
  }
}

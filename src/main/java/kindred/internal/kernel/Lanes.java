package kindred.internal.kernel;

/** How a field lies in its array: point after point, each padded to whole 256-bit vectors. */
public record Lanes(int components) {
  /** With an array's 16-byte header, this puts the points of large arrays on 32-byte borders. */
  public static final int ORIGIN = 2;

  /** The stride is a multiple of this. */
  public static final int GROUP = 4;

  /** Numbers that fill half a region of the heap. */
  private static final int LARGE_ARRAY = 1 << 16;

  private static final int FEW_POINTS = 1000;

  public int stride() {
    return (components + GROUP - 1) / GROUP * GROUP;
  }

  /** The index of a point's first component. */
  public int at(int point) {
    return ORIGIN + point * stride();
  }

  /** As {@link #allocate}, with room to spare if that gets a busy array aligned. */
  public double[] allocateAligned(int points) {
    return allocate(points < FEW_POINTS ? points : Math.max(points, LARGE_ARRAY / stride()));
  }

  public double[] allocate(int points) {
    return new double[Math.toIntExact(ORIGIN + (long) points * stride())];
  }
}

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

  /** The point whose first component has this index. */
  public int point(int at) {
    return (at - ORIGIN) / stride();
  }

  // These take whole groups, padding and all. A loop over so few components costs thrice as much.

  public void copy(double[] from, int fromAt, double[] to, int toAt) {
    int lane = 0;
    do {
      to[toAt + lane] = from[fromAt + lane];
      to[toAt + lane + 1] = from[fromAt + lane + 1];
      to[toAt + lane + 2] = from[fromAt + lane + 2];
      to[toAt + lane + 3] = from[fromAt + lane + 3];
      lane += GROUP;
    } while (lane < components);
  }

  public void clear(double[] field, int at) {
    int lane = 0;
    do {
      field[at + lane] = 0;
      field[at + lane + 1] = 0;
      field[at + lane + 2] = 0;
      field[at + lane + 3] = 0;
      lane += GROUP;
    } while (lane < components);
  }

  /** Writes a x + b y. */
  public void combine(
      double a, double[] x, int xAt, double b, double[] y, int yAt, double[] out, int at) {
    int lane = 0;
    do {
      out[at + lane] = a * x[xAt + lane] + b * y[yAt + lane];
      out[at + lane + 1] = a * x[xAt + lane + 1] + b * y[yAt + lane + 1];
      out[at + lane + 2] = a * x[xAt + lane + 2] + b * y[yAt + lane + 2];
      out[at + lane + 3] = a * x[xAt + lane + 3] + b * y[yAt + lane + 3];
      lane += GROUP;
    } while (lane < components);
  }

  public void scale(double factor, double[] field, int at) {
    combine(factor, field, at, 0, field, at, field, at);
  }

  public void addScaled(double factor, double[] from, int fromAt, double[] to, int toAt) {
    combine(1, to, toAt, factor, from, fromAt, to, toAt);
  }

  /** As {@link #allocate}, with room to spare if that gets a busy array aligned. */
  public double[] allocateAligned(int points) {
    return allocate(points < FEW_POINTS ? points : Math.max(points, LARGE_ARRAY / stride()));
  }

  public double[] allocate(int points) {
    return new double[Math.toIntExact(ORIGIN + (long) points * stride())];
  }
}

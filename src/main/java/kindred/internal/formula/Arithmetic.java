package kindred.internal.formula;

/**
 * The functions that compiled formulas call, where the JDK has none that fits. They give the same
 * bits on any machine, and allocate nothing.
 */
public final class Arithmetic {
  /** What pi / 2 loses by being rounded to a double. */
  private static final double HALF_PI_TAIL = 6.123233995736766e-17;

  private static final double LARGEST_REDUCED_ANGLE = 1e6;
  private static final double LARGEST_EXPONENT = 700;
  private static final int LARGEST_MULTIPLIED_POWER = 64;

  private Arithmetic() {}

  static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double atmost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double select(double condition, double a, double b) {
    return condition != 0 ? a : b;
  }

  /** The remainder with the sign of the divisor, which is what wraps a periodic coordinate. */
  static double mod(double a, double b) {
    return Math.fma(-b, Math.floor(a / b), a);
  }

  /** A power, within 2 |y| + 3 units in the last place. StrictMath's allocates in each call. */
  public static double pow(double x, double y) {
    if (y == Math.rint(y) && Math.abs(y) <= LARGEST_MULTIPLIED_POWER) {
      double power = 1;
      double square = x;
      for (int bits = (int) Math.abs(y); bits > 0; bits >>= 1, square *= square) {
        power *= (bits & 1) == 0 ? 1 : square;
      }
      return y < 0 ? 1 / power : power;
    }
    double log = StrictMath.log(x);
    double exponent = y * log;
    if (!(Math.abs(exponent) < LARGEST_EXPONENT && Math.abs(log) < LARGEST_EXPONENT)) {
      return StrictMath.pow(x, y);
    }
    double lostByLog = Math.abs(log) > 1 ? x / StrictMath.exp(log) - 1 : 0;
    double power = StrictMath.exp(exponent);
    return Math.fma(power, Math.fma(y, log, -exponent) + y * lostByLog, power);
  }

  public static double sin(double x) {
    return Math.abs(x) < LARGEST_REDUCED_ANGLE ? turnedSine(x, 0) : StrictMath.sin(x);
  }

  public static double cos(double x) {
    return Math.abs(x) < LARGEST_REDUCED_ANGLE ? turnedSine(x, 1) : StrictMath.cos(x);
  }

  /** The sine of x plus some quarter turns. StrictMath's allocates an array in each call. */
  private static double turnedSine(double x, int quarters) {
    double turns = Math.rint(x * (2 / Math.PI));
    double r = Math.fma(-turns, HALF_PI_TAIL, Math.fma(-turns, Math.PI / 2, x));
    int quadrant = (int) turns + quarters;
    double value = (quadrant & 1) == 0 ? sineSeries(r) : cosineSeries(r);
    return (quadrant & 2) == 0 ? value : -value;
  }

  /** Taylor's series, written out so that its coefficients are constants to the JIT. */
  private static double sineSeries(double r) {
    double square = r * r;
    double series = 1.0 / 355_687_428_096_000L;
    series = Math.fma(series, square, -1.0 / 1_307_674_368_000L);
    series = Math.fma(series, square, 1.0 / 6_227_020_800L);
    series = Math.fma(series, square, -1.0 / 39_916_800);
    series = Math.fma(series, square, 1.0 / 362_880);
    series = Math.fma(series, square, -1.0 / 5_040);
    series = Math.fma(series, square, 1.0 / 120);
    series = Math.fma(series, square, -1.0 / 6);
    return Math.fma(r * square, series, r);
  }

  private static double cosineSeries(double r) {
    double square = r * r;
    double series = 1.0 / 20_922_789_888_000L;
    series = Math.fma(series, square, -1.0 / 87_178_291_200L);
    series = Math.fma(series, square, 1.0 / 479_001_600);
    series = Math.fma(series, square, -1.0 / 3_628_800);
    series = Math.fma(series, square, 1.0 / 40_320);
    series = Math.fma(series, square, -1.0 / 720);
    series = Math.fma(series, square, 1.0 / 24);
    series = Math.fma(series, square, -1.0 / 2);
    return Math.fma(square, series, 1);
  }
}

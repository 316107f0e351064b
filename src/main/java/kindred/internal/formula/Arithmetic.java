package kindred.internal.formula;

/** The functions that compiled formulas call, where the JDK has none that fits. */
final class Arithmetic {
  /** What pi / 2 loses by being rounded to a double. */
  private static final double HALF_PI_TAIL = 6.123233995736766e-17;

  private static final double LARGEST_REDUCED_ANGLE = 1e6;
  private static final double LARGEST_EXPONENT = 700;
  private static final int LARGEST_MULTIPLIED_POWER = 64;

  /** The coefficients 1 / k! of the Taylor series, with the signs of sine and cosine. */
  private static final double[] TAYLOR = new double[18];

  static {
    double factorial = 1;
    for (int k = 1; k < TAYLOR.length; k++) {
      factorial *= k;
      TAYLOR[k] = (k % 4 < 2 ? 1 : -1) / factorial;
    }
  }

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
  static double pow(double x, double y) {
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

  static double sin(double x) {
    return Math.abs(x) < LARGEST_REDUCED_ANGLE ? turnedSine(x, 0) : StrictMath.sin(x);
  }

  static double cos(double x) {
    return Math.abs(x) < LARGEST_REDUCED_ANGLE ? turnedSine(x, 1) : StrictMath.cos(x);
  }

  /** The sine of x plus some quarter turns. StrictMath's allocates an array in each call. */
  private static double turnedSine(double x, int quarters) {
    double turns = Math.rint(x * (2 / Math.PI));
    double r = Math.fma(-turns, HALF_PI_TAIL, Math.fma(-turns, Math.PI / 2, x));
    int quadrant = (int) turns + quarters;
    boolean sine = (quadrant & 1) == 0;
    double square = r * r;
    double series = 0;
    for (int k = sine ? 17 : 16; k > 1; k -= 2) {
      series = Math.fma(series, square, TAYLOR[k]);
    }
    double leading = sine ? r : 1;
    double value = Math.fma(leading * square, series, leading);
    return (quadrant & 2) == 0 ? value : -value;
  }
}

package kindred.internal.simulation;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, the same in any locale. */
public final class Figures {
  private Figures() {}

  /** At most five digits. */
  public static String brief(double value) {
    return rounded(value, 5);
  }

  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -3 && exponent < 7
        ? decimal.toPlainString()
        : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A wall time, as in 0.42 s, 3 min 20 s or 2 h 5 min. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return rounded(Math.rint(seconds * 100) / 100, 2) + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** A count with its noun, as in "1 rank" and "2 ranks". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}

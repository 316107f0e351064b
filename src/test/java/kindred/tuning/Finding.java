package kindred.tuning;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A constant as it stands and as the experiments give it.
 *
 * @param fitted NaN if the experiments do not determine it
 * @param evidence the experiment that decided, or why none did
 */
record Finding(String constant, double present, double fitted, String evidence) {
  /** Three significant digits. */
  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
        : "-";
  }
}

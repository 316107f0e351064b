package kindred.internal.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A range of values, and the round numbers by which to label it. */
record Axis(double low, double high, boolean logarithmic) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Differences below this part of the values are round-off, and are not magnified. */
  private static final double RESOLUTION = 1e-12;

  private static final double HUGE = 1e300;

  /** A place on the axis; a minor one has an empty label. */
  record Tick(double value, String label) {}

  /** The axis for data between two values, with a margin as a part of its length at each end. */
  static Axis covering(double least, double most, boolean logarithmic, double margin) {
    if (!(least <= most)) {
      return covering(1, 1, logarithmic, margin);
    }
    if (logarithmic) {
      Axis exponents = covering(Math.log10(least), Math.log10(most), false, margin);
      return new Axis(
          Math.max(Math.pow(10, exponents.low), 1 / HUGE / 1e7),
          Math.min(Math.pow(10, exponents.high), HUGE * 1e7),
          true);
    }
    double low = Math.clamp(least, -HUGE, HUGE);
    double high = Math.clamp(most, -HUGE, HUGE);
    double size = Math.max(Math.abs(low), Math.abs(high));
    double extra = margin * (high - low);
    if (size < 1 / HUGE) {
      extra = 1;
    } else if (!resolves(low, high)) {
      extra = size / 10;
    }
    return new Axis(low - extra, high + extra, false);
  }

  static boolean resolves(double low, double high) {
    return high - low > RESOLUTION * Math.max(Math.abs(low), Math.abs(high));
  }

  /** Where a value lies: 0 at the low end, 1 at the high end. */
  double fraction(double value) {
    return logarithmic
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  /** Ticks, of which about {@code most} or fewer have labels. */
  List<Tick> ticks(int most) {
    return logarithmic && high > 4 * low ? decades(most) : evenTicks(most);
  }

  private List<Tick> evenTicks(int most) {
    double rough = (high - low) / most;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    int multiple = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    double step = multiple * Math.pow(10, exponent);
    double size = Math.max(Math.abs(low), Math.abs(high));
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
      BigDecimal value = BigDecimal.valueOf(i * multiple, -exponent);
      ticks.add(new Tick(i * step, label(value, size)));
    }
    return ticks;
  }

  private List<Tick> decades(int most) {
    double span = Math.log10(high) - Math.log10(low);
    int stride = (int) Math.ceil(span / most);
    boolean labelsBetween = span < Math.min(2.5, most / 3.0);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
      for (int digit = 1; digit <= (span < 8 ? 9 : 1); digit++) {
        double value = digit * Math.pow(10, power);
        String label = "";
        if (labelsBetween && 10 % digit == 0) {
          label = label(BigDecimal.valueOf(digit, -power), Math.sqrt(low) * Math.sqrt(high));
        } else if (digit == 1 && power % stride == 0) {
          label = "10" + superscript(power);
        }
        if (value >= low && value <= high) {
          ticks.add(new Tick(value, label));
        }
      }
    }
    return ticks;
  }

  /** Writes a number out in full if numbers of the given size are short that way. */
  private static String label(BigDecimal number, double size) {
    BigDecimal value = number.stripTrailingZeros();
    if (value.signum() == 0 || (size >= 1e-3 && size < 1e6)) {
      return value.toPlainString().replace('-', '−');
    }
    int exponent = value.precision() - value.scale() - 1;
    return label(value.scaleByPowerOfTen(-exponent), 1) + "×10" + superscript(exponent);
  }

  private static String superscript(int number) {
    StringBuilder text = new StringBuilder();
    String digits = Integer.toString(number);
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      text.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0'));
    }
    return text.toString();
  }
}

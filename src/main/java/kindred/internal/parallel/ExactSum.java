package kindred.internal.parallel;

import java.util.Arrays;

/**
 * A sum of doubles without rounding, so that it depends neither on the order of the terms nor on
 * which rank adds them. It is one long fixed-point number. Nothing here allocates.
 */
public final class ExactSum {
  private static final int BITS = 32;
  private static final long MASK = (1L << BITS) - 1;
  private static final int LEAST_EXPONENT = -1074;

  /** Enough for the range of a double times 2^63 terms. */
  private static final int DIGITS = 69;

  private static final int RISING = DIGITS;
  private static final int FALLING = DIGITS + 1;
  private static final int TERMS_BETWEEN_CARRIES = 1 << 29;

  /** The digits, least first; then counts of the infinite terms, with a NaN as both signs. */
  private final long[] digits = new long[DIGITS + 2];

  private final long[] scratch = new long[DIGITS + 2];
  private int uncarried;

  public void add(double term) {
    if (!Double.isFinite(term)) {
      digits[RISING] += term < 0 ? 0 : 1;
      digits[FALLING] += term > 0 ? 0 : 1;
      return;
    }
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
    int place = Math.max(exponent - 1, 0);
    int digit = place / BITS;
    int shift = place % BITS;
    long sign = bits < 0 ? -1 : 1;
    long upper = mantissa >>> (BITS - shift);
    digits[digit] += sign * ((mantissa << shift) & MASK);
    digits[digit + 1] += sign * (upper & MASK);
    digits[digit + 2] += sign * (upper >>> BITS);
    if (++uncarried == TERMS_BETWEEN_CARRIES) {
      carry(digits);
      uncarried = 0;
    }
  }

  public void clear() {
    Arrays.fill(digits, 0);
  }

  /** The sum of this rank's terms, rounded to the nearest double. */
  public double value() {
    System.arraycopy(digits, 0, scratch, 0, digits.length);
    return round(scratch);
  }

  /** The sum of all ranks' terms, rounded to the nearest double. Collective. */
  public double total(Communicator ranks) {
    System.arraycopy(digits, 0, scratch, 0, digits.length);
    carry(scratch);
    ranks.sum(scratch);
    return round(scratch);
  }

  /** Leaves every digit but the last, which bears the sign, between 0 and the mask. */
  private static void carry(long[] number) {
    for (int i = 0; i < DIGITS - 1; i++) {
      number[i + 1] += number[i] >> BITS;
      number[i] &= MASK;
    }
  }

  private static double round(long[] number) {
    if (number[RISING] > 0 || number[FALLING] > 0) {
      return (number[RISING] > 0 ? Double.POSITIVE_INFINITY : 0)
          + (number[FALLING] > 0 ? Double.NEGATIVE_INFINITY : 0);
    }
    carry(number);
    if (number[DIGITS - 1] >= 0) {
      return roundPositive(number);
    }
    for (int i = 0; i < DIGITS; i++) {
      number[i] = -number[i];
    }
    carry(number);
    return -roundPositive(number);
  }

  /** Takes the leading 63 bits, with the last one set if any later one is, and lets Java round. */
  private static double roundPositive(long[] number) {
    long leading = 0;
    int exponent = LEAST_EXPONENT + DIGITS * BITS;
    for (int i = DIGITS - 1; i >= 0; i--) {
      int taken = Math.min(BITS, Long.numberOfLeadingZeros(leading) - 1);
      long dropped = number[i] & (MASK >>> taken);
      leading = leading << taken | number[i] >>> (BITS - taken) | (dropped == 0 ? 0 : 1);
      exponent -= taken;
    }
    return Math.scalb((double) leading, exponent);
  }
}

package kindred.internal.mesh.flat;

import java.util.Arrays;

/** Sorting in linear time, without boxes. */
public final class Sorting {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private Sorting() {}

  public static int[] identity(int size) {
    int[] indices = new int[size];
    for (int i = 0; i < size; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** The indices of the keys in ascending unsigned order; equal keys keep their order. */
  public static int[] order(long[] keys) {
    long bitsInUse = 0;
    for (long key : keys) {
      bitsInUse |= key;
    }
    int[] order = identity(keys.length);
    int[] digits = new int[keys.length];
    int[] next = new int[keys.length];
    for (int shift = 0; shift < Long.SIZE && bitsInUse >>> shift != 0; shift += DIGIT_BITS) {
      for (int i = 0; i < keys.length; i++) {
        digits[i] = (int) (keys[order[i]] >>> shift) & (DIGITS - 1);
      }
      Buckets buckets = new Buckets(digits, DIGITS);
      for (int i = 0; i < keys.length; i++) {
        next[i] = order[buckets.item(i)];
      }
      System.arraycopy(next, 0, order, 0, keys.length);
    }
    return order;
  }

  /** The indices of the values in ascending order; equal values keep their order. */
  public static int[] order(double[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
    }
    return order(keys);
  }

  /**
   * Returns the distinct ids in ascending order, and sets {@code positions[i]} to the place of
   * {@code ids[i]} among them.
   */
  public static long[] distinct(long[] ids, int[] positions) {
    long[] distinct = new long[ids.length];
    int count = 0;
    for (int i : order(ids)) {
      if (count == 0 || distinct[count - 1] != ids[i]) {
        distinct[count++] = ids[i];
      }
      positions[i] = count - 1;
    }
    return Arrays.copyOf(distinct, count);
  }
}

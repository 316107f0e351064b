package kindred.internal.mesh.flat;

import java.util.Arrays;

/** A growing array. It holds doubles by their bits. */
public final class LongList {
  private long[] values = new long[16];
  private int size;

  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  public void addDouble(double value) {
    add(Double.doubleToRawLongBits(value));
  }

  public void setDouble(int index, double value) {
    values[index] = Double.doubleToRawLongBits(value);
  }

  public long get(int index) {
    return values[index];
  }

  public int getInt(int index) {
    return Math.toIntExact(values[index]);
  }

  public double getDouble(int index) {
    return Double.longBitsToDouble(values[index]);
  }

  public int size() {
    return size;
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }

  public int[] toIntArray() {
    int[] result = new int[size];
    for (int i = 0; i < size; i++) {
      result[i] = getInt(i);
    }
    return result;
  }
}

package kindred.internal.mesh.flat;

import java.util.Arrays;

/** The indices of an array of small keys, grouped by key and ascending within each group. */
public final class Buckets {
  private final int[] starts;
  private final int[] items;

  /** Each key must be at least zero and below {@code count}. */
  public Buckets(int[] keys, int count) {
    starts = new int[count + 1];
    items = new int[keys.length];
    for (int key : keys) {
      starts[key]++;
    }
    for (int key = 0; key < count; key++) {
      starts[key + 1] += starts[key];
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      items[--starts[keys[i]]] = i;
    }
  }

  /** The position of a key's first item, and the end of the key before. */
  public int start(int key) {
    return starts[key];
  }

  public int item(int position) {
    return items[position];
  }

  public int[] items(int key) {
    return Arrays.copyOfRange(items, starts[key], starts[key + 1]);
  }
}

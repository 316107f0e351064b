package kindred.internal.mesh.flat;

/** A hash map from longs to array indices. */
public final class IndexMap {
  public static final int ABSENT = -1;

  private long[] keys = new long[16];
  // One more than the index, so that a new array is all empty slots.
  private int[] entries = new int[16];
  private int size;

  public int get(long key) {
    return entries[slot(key)] - 1;
  }

  /** Returns the index that the key had before, or {@link #ABSENT}. */
  public int put(long key, int index) {
    int slot = slot(key);
    int before = entries[slot] - 1;
    keys[slot] = key;
    entries[slot] = index + 1;
    if (before == ABSENT && ++size > keys.length / 3 * 2) {
      grow();
    }
    return before;
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (entries[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldEntries = entries;
    keys = new long[2 * oldKeys.length];
    entries = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldEntries[i] != 0) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        entries[slot] = oldEntries[i];
      }
    }
  }
}

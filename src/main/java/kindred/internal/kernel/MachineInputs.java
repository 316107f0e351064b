package kindred.internal.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A pass's arrays as a {@link MachineLoop} takes them. Once it knows them, it allocates nothing.
 */
final class MachineInputs {
  /** The runs, then the tables and the arrays, and then nothing. */
  final MemorySegment[] segments = new MemorySegment[1 + MachineLoop.MOST_INPUTS];

  private final @Nullable Object[] arrays = new Object[segments.length];

  /** Work arrays come and go, and must not be kept alive. */
  private final Map<Object, WeakReference<MemorySegment>> known = new WeakHashMap<>();

  MachineInputs() {
    Arrays.fill(segments, MemorySegment.NULL);
  }

  void set(int[] runs, int[][] tables, double[][] numbers) {
    set(0, runs);
    for (int k = 0; k < tables.length; k++) {
      set(1 + k, tables[k]);
    }
    for (int k = 0; k < numbers.length; k++) {
      set(1 + tables.length + k, numbers[k]);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A segment stands for one array.
  private void set(int k, Object array) {
    if (arrays[k] != array) {
      WeakReference<MemorySegment> found = known.get(array);
      MemorySegment segment = found == null ? null : found.get();
      if (segment == null) {
        segment =
            array instanceof int[] table
                ? MemorySegment.ofArray(table)
                : MemorySegment.ofArray((double[]) array);
        known.put(array, new WeakReference<>(segment));
      }
      arrays[k] = array;
      segments[k] = segment;
    }
  }
}

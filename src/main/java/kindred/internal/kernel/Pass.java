package kindred.internal.kernel;

import java.util.List;

/** One rank's use of a kernel: the arrays and tables that its inputs stand for. */
public final class Pass {
  /** Items. Shorter runs are over before a vector twin would repay its compilation. */
  private static final long WORK_WORTH_VECTORS = 4_000_000;

  /** Items beyond so many belong to a long run, and count for more. */
  private static final int LARGE = 1000;

  private static final int WEIGHT_OF_LARGE = 20;

  /** On a mesh with so many items, the wait for a vector twin is soon repaid. */
  private static final int WORTH_WAITING = 3000;

  final Kernel kernel;
  final int[][] tables;
  final double[][] arrays;

  /** Which arrays never change. */
  final boolean[] fixed;

  private long work;
  private int missingInputs;

  Pass(Kernel kernel) {
    this.kernel = kernel;
    tables = new int[kernel.program.tables.size()][];
    arrays = new double[kernel.program.arrays.size()][];
    fixed = new boolean[arrays.length];
    missingInputs = tables.length + arrays.length;
  }

  /** Whether this variant of the program has the input. */
  public boolean takes(KernelInput input) {
    return switch (input) {
      case KernelInput.Array array -> kernel.program.arrays.contains(array);
      case KernelInput.Table table -> kernel.program.tables.contains(table);
    };
  }

  public Pass with(KernelInput.Array input, double[] array) {
    return with(input, array, false);
  }

  /** Gives a table, whose entries must not change afterwards. */
  public Pass with(KernelInput.Table input, int[] table) {
    int slot = slot(kernel.program.tables, input);
    missingInputs -= tables[slot] == null ? 1 : 0;
    tables[slot] = table;
    return this;
  }

  private Pass with(KernelInput.Array input, double[] array, boolean neverChanges) {
    int slot = slot(kernel.program.arrays, input);
    missingInputs -= arrays[slot] == null ? 1 : 0;
    arrays[slot] = array;
    fixed[slot] = neverChanges;
    return this;
  }

  /** Gives an array that never changes, so that a {@link PackedPass} copies from it only once. */
  public Pass withFixed(KernelInput.Array input, double[] array) {
    return with(input, array, true);
  }

  private int slot(List<? extends KernelInput> inputs, KernelInput input) {
    int slot = inputs.indexOf(input);
    if (slot < 0) {
      throw new IllegalArgumentException(kernel.profile.name() + " has no input " + input);
    }
    return slot;
  }

  /** Runs over points or elements. */
  public void run(int from, int to) {
    run(from, to, 0);
  }

  /** Runs over points, which lie {@code shift} points further on in near fields. */
  public void run(int from, int to, int shift) {
    holds(from, to, shift);
  }

  /** As {@link #run(int, int, int)}, and tells whether all points met the requirements. */
  public boolean holds(int from, int to, int shift) {
    if (missingInputs > 0) {
      throw new IllegalStateException(kernel.profile.name() + " has not been given all its inputs");
    }
    if (from == to) {
      return true;
    }
    if (work < WORK_WORTH_VECTORS) {
      work += (long) (to - from) * (to < LARGE ? 1 : WEIGHT_OF_LARGE);
      if (work >= WORK_WORTH_VECTORS || (to > WORTH_WAITING && kernel.waitsForVector())) {
        kernel.requestVector();
      }
    }
    long start = Profile.ENABLED ? System.nanoTime() : 0;
    int failures = kernel.run(from, to, shift, tables, arrays);
    if (Profile.ENABLED) {
      kernel.profile.add(to - from, System.nanoTime() - start);
    }
    return failures == 0;
  }
}

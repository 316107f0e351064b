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

  private final int[] range = new int[4];
  private final MachineInputs inputs = new MachineInputs();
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
    range[0] = from;
    range[1] = to;
    int rest = (to - from) % Lanes.GROUP;
    if (kernel.program.points == 0 || rest == 0 || !kernel.runsOnMachine(to - from)) {
      return holds(range, from == to ? 0 : 2, shift);
    }
    // The machine twin takes four points at once, so the last four overlap those before.
    range[1] = to - rest;
    range[2] = to - Lanes.GROUP;
    range[3] = to;
    return holds(range, 4, shift);
  }

  /**
   * Runs over elements, from where each of some runs begins to where it ends. None may be empty.
   */
  public void run(int[] bounds, int boundCount) {
    holds(bounds, boundCount, 0);
  }

  private boolean holds(int[] bounds, int end, int shift) {
    if (missingInputs > 0) {
      throw new IllegalStateException(kernel.profile.name() + " has not been given all its inputs");
    }
    if (end == 0) {
      return true;
    }
    long start = Profile.ENABLED ? System.nanoTime() : 0;
    boolean holds = true;
    if (kernel.runsOnMachine(bounds[1] - bounds[0])) {
      inputs.set(bounds, tables, arrays);
      holds = kernel.machine().run(inputs, end, shift);
    } else {
      for (int k = 0; k < end; k += 2) {
        holds &= runInJava(bounds[k], bounds[k + 1], shift);
      }
    }
    if (Profile.ENABLED) {
      kernel.profile.add(bounds, end, System.nanoTime() - start);
    }
    return holds;
  }

  private boolean runInJava(int from, int to, int shift) {
    if (work < WORK_WORTH_VECTORS) {
      work += (long) (to - from) * (to < LARGE ? 1 : WEIGHT_OF_LARGE);
      if (work >= WORK_WORTH_VECTORS || (to > WORTH_WAITING && kernel.waitsForVector())) {
        kernel.requestVector();
      }
    }
    return kernel.loop().run(from, to, shift, tables, arrays) == 0;
  }
}

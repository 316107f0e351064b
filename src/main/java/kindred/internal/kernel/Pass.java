package kindred.internal.kernel;

/** One rank's use of a kernel: the arrays and tables that its names stand for at present. */
public final class Pass {
  /** Items. Shorter runs are over before a vector twin would repay its compilation. */
  private static final long WORK_WORTH_VECTORS = 500_000;

  /** A pass over this many items belongs to a long run, and counts for more. */
  private static final int LARGE = 2000;

  private static final int WEIGHT_OF_LARGE = 40;

  private final Kernel kernel;
  private final int[][] tables;
  private final double[][] arrays;
  private long work;

  Pass(Kernel kernel) {
    this.kernel = kernel;
    tables = new int[kernel.program.tables.size()][];
    arrays = new double[kernel.program.arrays.size()][];
  }

  /** Gives an array; one that this variant of the program does not read is ignored. */
  public Pass with(String name, double[] array) {
    int slot = kernel.program.arrays.indexOf(name);
    if (slot >= 0) {
      arrays[slot] = array;
    }
    return this;
  }

  public Pass with(String name, int[] table) {
    int slot = kernel.program.tables.indexOf(name);
    if (slot >= 0) {
      tables[slot] = table;
    }
    return this;
  }

  /** Runs over points, or over positions in the table of items. */
  public void run(int from, int to) {
    kernel.loop().run(from, to, tables, arrays);
    if (work < WORK_WORTH_VECTORS) {
      work += (long) (to - from) * (to - from < LARGE ? 1 : WEIGHT_OF_LARGE);
      if (work >= WORK_WORTH_VECTORS) {
        kernel.requestVector();
      }
    }
  }

  /** The floating-point operations for one item and component; a fused one counts as two. */
  public int flops() {
    int flops = 0;
    for (Value step : kernel.program.steps) {
      if (step.operation.isArithmetic() && !step.uniform) {
        flops += step.operands.size() - 1;
      }
    }
    return flops;
  }
}

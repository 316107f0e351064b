package kindred.internal.kernel;

import kindred.internal.kernel.Operand.Operation;

/**
 * Runs a pass over some scattered elements. It has copies of their rows in the pass's tables and
 * per-item arrays, side by side, and so misses the cache far less than short runs would.
 */
public final class PackedPass {
  private final Pass whole;
  private final Pass packed;
  private final int[] elements;

  /** The tables and arrays that were last copied. */
  private final int[][] tables;

  private final double[][] arrays;

  /** The numbers in a row of each; none for an array that is no per-item one. */
  private final int[] tableWidths;

  private final int[] arrayWidths;

  public PackedPass(Pass whole, int[] elements) {
    this.whole = whole;
    this.elements = elements;
    packed = new Pass(whole.kernel);
    tables = new int[whole.tables.length][];
    arrays = new double[whole.arrays.length][];
    tableWidths = new int[tables.length];
    arrayWidths = new int[arrays.length];
    for (Operand step : whole.kernel.program.steps) {
      if (step.address.table() >= 0) {
        tableWidths[step.address.table()] = step.address.width();
      } else if (step.operation == Operation.PER_ITEM) {
        arrayWidths[step.address.array()] = step.address.width();
      }
    }
    for (int k = 0; k < tables.length; k++) {
      packed.with(whole.kernel.program.tables.get(k), new int[elements.length * tableWidths[k]]);
    }
    for (int k = 0; k < arrays.length; k++) {
      packed.with(whole.kernel.program.arrays.get(k), new double[elements.length * arrayWidths[k]]);
    }
  }

  /** Runs with what the pass has been given by now. */
  @SuppressWarnings("ReferenceEquality") // The same array has the same rows.
  public void run() {
    for (int k = 0; k < tables.length; k++) {
      if (tables[k] != whole.tables[k]) {
        tables[k] = whole.tables[k];
        copyRows(tables[k], packed.tables[k], tableWidths[k]);
      }
    }
    for (int k = 0; k < arrays.length; k++) {
      if (arrayWidths[k] == 0) {
        packed.arrays[k] = whole.arrays[k];
      } else if (arrays[k] != whole.arrays[k] || !whole.fixed[k]) {
        arrays[k] = whole.arrays[k];
        copyRows(arrays[k], packed.arrays[k], arrayWidths[k]);
      }
    }
    packed.run(0, elements.length);
  }

  private void copyRows(Object from, Object to, int width) {
    for (int k = 0; k < elements.length; k++) {
      System.arraycopy(from, elements[k] * width, to, k * width, width);
    }
  }
}

package kindred.internal.kernel;

/** A compiled {@link Program}. */
interface Loop {
  void run(int from, int to, int[][] tables, double[][] arrays);
}

package kindred.internal.kernel;

/** A compiled {@link Program}. */
interface Loop {
  /**
   * In a near field, an item lies {@code shift} points further on.
   *
   * @return how often a requirement failed
   */
  int run(int from, int to, int shift, int[][] tables, double[][] arrays);

  /** What the vector twin's comparison and blend give. */
  static double selectLarger(double a, double b) {
    return a < b ? b : a;
  }
}

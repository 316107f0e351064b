package kindred.internal.formula;

/** The superclass of generated evaluators, with the little state that some of them need. */
abstract class Compiled {
  /** The values that pass between the methods of a long program. */
  double[] carried = {};

  RootFinder[] roots = {};

  /** What generated code calls for a root. */
  static double root(double low, double high, Compiled self, int index, double[] in, int inAt) {
    return self.roots[index].solve(low, high, in, inAt);
  }
}

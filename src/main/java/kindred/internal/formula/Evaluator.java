package kindred.internal.formula;

import java.util.List;

/** Compiled formulas. An evaluator allocates nothing, and serves one thread at a time. */
public interface Evaluator {
  /**
   * Reads the variables from {@code in[inAt...]}, and then writes one value for each formula to
   * {@code out[outAt...]}.
   */
  void evaluate(double[] in, int inAt, double[] out, int outAt);

  /** Compiles expressions that were parsed together, computing what they share only once. */
  static Evaluator of(List<Expression> outputs) {
    return Compiler.compile(outputs);
  }
}

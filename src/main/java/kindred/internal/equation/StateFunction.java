package kindred.internal.equation;

import kindred.internal.formula.Sharpness;

/** Values as a function of place and time. It allocates nothing, and serves one rank. */
@FunctionalInterface
public interface StateFunction {
  void evaluate(double x, double y, double t, double[] out, int at);

  /** That of its formulas. */
  default Sharpness sharpness() {
    return Sharpness.NONE;
  }

  /** The same function, which comes from formulas of this sharpness. */
  default StateFunction with(Sharpness sharpness) {
    StateFunction values = this;
    return new StateFunction() {
      @Override
      public void evaluate(double x, double y, double t, double[] out, int at) {
        values.evaluate(x, y, t, out, at);
      }

      @Override
      public Sharpness sharpness() {
        return sharpness;
      }
    };
  }
}

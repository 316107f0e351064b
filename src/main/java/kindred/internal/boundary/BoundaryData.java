package kindred.internal.boundary;

import kindred.internal.formula.Sharpness;

/** The formulas of a boundary's table. They allocate nothing, and serve one rank. */
public record BoundaryData(Values values, Sharpness sharpness) {
  /** The values at a point, which may depend on the inner state. */
  @FunctionalInterface
  public interface Values {
    void evaluate(BoundaryPoint point, double time, double[] inner, double[] out);
  }
}

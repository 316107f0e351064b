package kindred.internal.residual;

import kindred.internal.equation.Equation;
import kindred.internal.kernel.Lanes;

/**
 * The flux of the law. Where a stage is inadmissible or far too fast, the state at the start of the
 * step stands in, so that the high-order step stays finite for the limiter to repair.
 */
public final class GuardedFlux implements Flux {
  private final Equation equation;
  private final int stride;
  private final double[] start;
  private double speed;

  /** The start is a field in the working basis, which the caller keeps up to date. */
  public GuardedFlux(Equation equation, double[] start) {
    this.equation = equation;
    this.start = start;
    stride = new Lanes(equation.components()).stride();
  }

  /** Tells the largest wave speed at the start of the step. */
  public void expect(double speed) {
    this.speed = speed;
  }

  @Override
  public void evaluate(double[] u, int at, double[] fx, double[] fy) {
    equation.flux(u, at, fx, fy);
  }

  @Override
  public void atNode(double[] stage, int at, double[] fx, double[] fy) {
    if (!equation.guardedFlux(stage, at, speed, fx, fy)) {
      equation.flux(start, at, fx, fy);
    }
  }

  public void atAllNodes(double[] stage, double[] fx, double[] fy) {
    for (int at = Lanes.ORIGIN; at < stage.length; at += stride) {
      atNode(stage, at, fx, fy);
    }
  }

  @Override
  public double speedBetween(double[] u, int at, int otherAt, double nx, double ny) {
    return equation.speedBetween(u, at, u, otherAt, nx, ny);
  }

  /** Guards a copy of the state at a node, and writes its flux; all three arrays start at zero. */
  void guardCopy(double[] copy, int nodeAt, double[] fx, double[] fy) {
    if (!equation.guardedFlux(copy, 0, speed, fx, fy)) {
      System.arraycopy(start, nodeAt, copy, 0, equation.components());
      equation.flux(copy, 0, fx, fy);
    }
  }
}

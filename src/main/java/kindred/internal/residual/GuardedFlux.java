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
  private final boolean scalar;
  private final PointState spare;
  private double speed;

  /** The start is a field in the working basis, which the caller keeps up to date. */
  public GuardedFlux(Equation equation, double[] start) {
    this.equation = equation;
    this.start = start;
    stride = new Lanes(equation.components()).stride();
    scalar = equation.components() == 1;
    spare = new PointState(equation.components());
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

  /**
   * As {@link #atNode}, over a range of indices.
   *
   * @param shift how much further on the stage and the fluxes lie than other fields
   */
  public void overRange(double[] stage, int from, int to, int shift, double[] fx, double[] fy) {
    for (int at = from; at < to; at += stride) {
      if (!equation.guardedFlux(stage, at, speed, fx, fy)) {
        standIn(at - shift, at, fx, fy);
      }
    }
  }

  @Override
  public void findWaves(double[] u, int at, double[] waves) {
    if (!scalar) {
      equation.waveCone(u, at, waves);
    }
  }

  @Override
  public double viscosity(double[] u, double[] waves, int at, int otherAt, double x, double y) {
    double length = Math.sqrt(x * x + y * y);
    if (scalar) {
      return length * equation.speedBetween(u, at, u, otherAt, x / length, y / length);
    }
    return Math.max(
        Math.abs(waves[at] * x + waves[at + 1] * y) + waves[at + 2] * length,
        Math.abs(waves[otherAt] * x + waves[otherAt + 1] * y) + waves[otherAt + 2] * length);
  }

  /** Guards a copy of the state at a node, and writes its flux; all three arrays start at zero. */
  void guardCopy(double[] copy, int nodeAt, double[] fx, double[] fy) {
    if (!equation.guardedFlux(copy, 0, speed, fx, fy)) {
      System.arraycopy(start, nodeAt, copy, 0, equation.components());
      equation.flux(copy, 0, fx, fy);
    }
  }

  private void standIn(int startAt, int at, double[] fx, double[] fy) {
    System.arraycopy(start, startAt, spare.u, 0, spare.u.length);
    spare.findFlux(equation);
    System.arraycopy(spare.fx, 0, fx, at, spare.u.length);
    System.arraycopy(spare.fy, 0, fy, at, spare.u.length);
  }
}

package kindred.internal.residual;

import kindred.internal.equation.Equation;
import kindred.internal.equation.KernelLaw;
import kindred.internal.kernel.Lanes;
import kindred.internal.kernel.Pass;
import kindred.internal.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The flux of the law. Where a stage is inadmissible or far too fast, the state at the start of the
 * step stands in, so that the high-order step stays finite for the limiter to repair.
 */
public final class GuardedFlux implements Flux {
  private final Equation equation;
  private final Lanes lanes;
  private final double[] start;
  private final boolean scalar;
  private final double[] nearCopy;
  private final @Nullable Pass kernel;
  private final double[] speed = new double[1];

  /** The start is a field in the working basis, which the caller keeps up to date. */
  public GuardedFlux(StateSpace states, Equation equation, double[] start) {
    this.equation = equation;
    this.start = start;
    lanes = states.lanes();
    nearCopy = states.scratch(2);
    KernelLaw law = equation.kernels();
    kernel = law == null ? null : law.guardedFlux().with("speed", speed);
    scalar = equation.components() == 1;
  }

  /** Tells the largest wave speed at the start of the step. */
  public void expect(double speed) {
    this.speed[0] = speed;
  }

  @Override
  public void evaluate(double[] u, int at, double[] fx, double[] fy) {
    equation.flux(u, at, fx, fy);
  }

  @Override
  public void atNode(double[] stage, int at, double[] fx, double[] fy) {
    if (!equation.guardedFlux(stage, at, speed[0], fx, fy)) {
      equation.flux(start, at, fx, fy);
    }
  }

  /**
   * As {@link #atNode}, over a range of nodes. Overwrites scratch field 2.
   *
   * @param shift how many nodes further on the fluxes lie
   */
  public void overNodes(double[] stage, int from, int to, int shift, double[] fx, double[] fy) {
    if (kernel != null
        && kernel.with("u", stage).with("fx", fx).with("fy", fy).holds(from, to, shift)) {
      return;
    }
    int stride = lanes.stride();
    int first = lanes.at(from + shift);
    int end = lanes.at(to + shift);
    System.arraycopy(stage, lanes.at(from), nearCopy, first, end - first);
    for (int at = first; at < end; at += stride) {
      guardCopy(nearCopy, at, at - shift * stride, fx, fy);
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

  /** Guards a copy of the state at a node, and writes its flux at the index of the copy. */
  void guardCopy(double[] copy, int at, int nodeAt, double[] fx, double[] fy) {
    if (!equation.guardedFlux(copy, at, speed[0], fx, fy)) {
      System.arraycopy(start, nodeAt, copy, at, lanes.components());
      equation.flux(copy, at, fx, fy);
    }
  }
}

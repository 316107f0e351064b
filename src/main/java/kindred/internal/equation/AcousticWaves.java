package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/**
 * The wave speeds of a system in which they are v.n - c, v.n + c and otherwise v.n, as in any gas
 * or in shallow water. Then v and c follow from the traces of the Jacobian and of its square.
 */
final class AcousticWaves implements Waves {
  /** How far, as a share of |v|^2, rounding may take c^2 below zero. */
  private static final double ROUNDING = 1e-12;

  private final Expression guard;
  private final Evaluator evaluator;
  private final double[] values = new double[3];

  AcousticWaves(SymbolicFlux flux) {
    Expression vx = flux.drift(0);
    Expression vy = flux.drift(1);
    Expression sound = flux.soundSquared();
    Expression drift = vx.times(vx).plus(vy.times(vy));
    Expression slack = drift.times(ROUNDING).plus(flux.constant(Double.MIN_NORMAL));
    guard = drift.plus(sound).wherePositive(sound.plus(slack));
    evaluator = Evaluator.of(List.of(vx, vy, sound));
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    evaluator.evaluate(u, at, values, 0);
    return Math.sqrt(values[0] * values[0] + values[1] * values[1]) + sound();
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    evaluator.evaluate(u, at, values, 0);
    return Math.abs(values[0] * nx + values[1] * ny) + sound();
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    evaluator.evaluate(u, at, values, 0);
    return values[0] * a + values[1] * b + Math.sqrt(a * a + b * b) * sound();
  }

  @Override
  public Expression guard() {
    return guard;
  }

  /** As {@link Equation#waveCone}. */
  void cone(double[] u, int at, double[] cone) {
    evaluator.evaluate(u, at, cone, at);
    cone[at + 2] = Math.sqrt(Math.abs(cone[at + 2]));
  }

  private double sound() {
    return Math.sqrt(Math.abs(values[2]));
  }
}

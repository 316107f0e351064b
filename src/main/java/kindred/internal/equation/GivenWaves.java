package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/** The user's own bound on the wave speeds, which serves for every direction. */
final class GivenWaves implements Waves {
  private final Expression speed;
  private final Evaluator evaluator;
  private final double[] value = new double[1];

  GivenWaves(Expression speed) {
    this.speed = speed;
    this.evaluator = Evaluator.of(List.of(speed));
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    evaluator.evaluate(u, at, value, 0);
    return Math.abs(value[0]);
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    return maxSpeed(u, at);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    return Math.sqrt(a * a + b * b) * maxSpeed(u, at);
  }

  @Override
  public Expression guard() {
    return speed.times(speed);
  }
}

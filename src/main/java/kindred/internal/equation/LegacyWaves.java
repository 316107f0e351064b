package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;

/** The speeds of the built-in fluids, with the momentum divided by the density last. */
final class LegacyWaves implements Waves {
  static WaveFormulas of(AcousticWaves.Formulas formulas, List<Expression> momentum, boolean gas) {
    Expression density = momentum.getFirst().variable(0);
    return new WaveFormulas() {
      @Override
      public Waves compile(AuxiliaryFields.Collector compiler) {
        return new LegacyWaves(formulas.compile(compiler), gas, momentum.size());
      }

      @Override
      public Expression maxSpeed() {
        Expression size = Vectors.length(momentum);
        return (gas ? size.times(density.reciprocal()) : size.over(density)).plus(formulas.sound());
      }

      @Override
      public Expression squaredSpeed() {
        return formulas.squaredSpeed();
      }
    };
  }

  private final Waves waves;
  private final boolean gas;
  private final double[] momentum;
  private final double[][] cone = new double[1][3];

  private LegacyWaves(Waves waves, boolean gas, int dimension) {
    this.waves = waves;
    this.gas = gas;
    momentum = new double[dimension];
  }

  private double plusSound(double flow, double factor, double[] u, int at, double[] site) {
    waves.cone(u, at, site, cone, 0);
    return (gas ? flow * (1 / u[at]) : flow / u[at]) + factor * cone[0][2];
  }

  @Override
  public double maxSpeed(double[] u, int at, double[] site) {
    System.arraycopy(u, at + 1, momentum, 0, momentum.length);
    return plusSound(Vectors.length(momentum), 1, u, at, site);
  }

  @Override
  public double speed(double[] u, int at, double[] site, double[] normal) {
    return plusSound(Math.abs(Vectors.dot(normal, u, at + 1)), 1, u, at, site);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double[] site, double[] direction) {
    return plusSound(Vectors.dot(direction, u, at + 1), Vectors.length(direction), u, at, site);
  }

  @Override
  public void cone(double[] u, int at, double[] site, double[][] out, int to) {
    waves.cone(u, at, site, out, to);
    for (int axis = 0; !gas && axis < momentum.length; axis++) {
      out[0][to + axis] = u[at + 1 + axis] / u[at];
    }
  }
}

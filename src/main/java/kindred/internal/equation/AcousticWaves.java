package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;

/** The waves of a gas or of shallow water, whose speeds are v·n − c, v·n and v·n + c. */
final class AcousticWaves implements Waves {
  /** How far, as a share of |v|², rounding may take a computed c² below zero. */
  private static final double ROUNDING = 1e-12;

  /**
   * The drift v along each axis, and c².
   *
   * @param realWherePositive nothing, if the law's constraints keep c² positive
   */
  record Formulas(
      List<Expression> drift, Expression squaredSound, List<Expression> realWherePositive)
      implements WaveFormulas {
    Formulas(List<Expression> drift, Expression squaredSound) {
      this(drift, squaredSound, List.of());
    }

    /** Finds v and c from the traces of the Jacobian and of its square. */
    static Formulas of(SymbolicFlux flux) {
      Expression slack =
          Vectors.dot(flux.drift(), flux.drift())
              .times(ROUNDING)
              .plus(flux.constant(Double.MIN_NORMAL));
      return new Formulas(
          flux.drift(), flux.soundSquared(), List.of(flux.soundSquared().plus(slack)));
    }

    Expression sound() {
      return (realWherePositive.isEmpty() ? squaredSound : squaredSound.abs()).sqrt();
    }

    @Override
    public Expression maxSpeed() {
      return whereReal(Vectors.length(drift).plus(sound()));
    }

    /** Admissibility cannot depend on the place, so there a speed of NaN must stop the run. */
    Expression whereReal(Expression speed) {
      Expression guarded = speed;
      for (Expression test : realWherePositive) {
        guarded = Symbols.readsSite(test) ? guarded.whereFinite(test.sqrt()) : guarded;
      }
      return guarded;
    }

    @Override
    public Expression squaredSpeed() {
      return Vectors.dot(drift, drift).plus(squaredSound);
    }

    @Override
    public Waves compile(AuxiliaryFields.Collector compiler) {
      return new AcousticWaves(this, compiler);
    }
  }

  private final Pointwise toCone;
  private final Pointwise maxSpeed;
  private final double[][] cone = new double[1][3];

  private AcousticWaves(Formulas formulas, AuxiliaryFields.Collector compiler) {
    List<Expression> drift = formulas.drift;
    Expression sound = formulas.sound();
    Expression alongY = drift.size() > 1 ? drift.get(1) : sound.constant(0);
    toCone = compiler.compile(List.of(List.of(drift.getFirst(), alongY, sound)), sound);
    maxSpeed = compiler.compile(List.of(), formulas.maxSpeed());
  }

  @Override
  public double maxSpeed(double[] u, int at, double[] site) {
    return maxSpeed.evaluate(u, at, site, cone, 0);
  }

  @Override
  public double speed(double[] u, int at, double[] site, double[] normal) {
    double sound = toCone.evaluate(u, at, site, cone, 0);
    return Math.abs(Vectors.dot(normal, cone[0], 0)) + sound;
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double[] site, double[] direction) {
    double sound = toCone.evaluate(u, at, site, cone, 0);
    return Vectors.dot(direction, cone[0], 0) + Vectors.length(direction) * sound;
  }

  @Override
  public void cone(double[] u, int at, double[] site, double[][] out, int to) {
    toCone.evaluate(u, at, site, out, to);
  }
}

package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import org.jspecify.annotations.Nullable;

/** A system's typed-in {@code max_speed}. Only the flux can tell whether the speeds are real. */
sealed interface GivenSpeed extends WaveFormulas {
  Expression bound();

  @Override
  default Expression squaredSpeed() {
    return bound().times(bound());
  }

  /** The speeds are real where c² is not negative. */
  record Acoustic(Expression bound, AcousticWaves.Formulas exact) implements GivenSpeed {
    @Override
    public GivenWaves compile(AuxiliaryFields.Collector compiler) {
      Pointwise speed = compiler.compile(List.of(), maxSpeed());
      return (u, at, site) -> speed.evaluate(u, at, site, Pointwise.NO_ROWS, 0);
    }

    @Override
    public Expression maxSpeed() {
      return exact.whereReal(bound.abs());
    }

    @Override
    public List<Expression> realWherePositive() {
      return exact.realWherePositive();
    }
  }

  /** The Jacobian's eigenvalues must be looked at, which no kernel can do. */
  record General(Expression bound, SymbolicFlux flux) implements GivenSpeed {
    @Override
    public GivenWaves compile(AuxiliaryFields.Collector compiler) {
      Pointwise speed = compiler.compile(List.of(), bound.abs());
      Hyperbolicity hyperbolicity = new Hyperbolicity(flux, compiler);
      return new GivenWaves() {
        @Override
        public double maxSpeed(double[] u, int at, double[] site) {
          return speed.evaluate(u, at, site, Pointwise.NO_ROWS, 0);
        }

        @Override
        public double fastSpeedEstimate(double[] u, int at, double[] site) {
          return hyperbolicity.isFoundLost(u, at, site) ? Double.NaN : maxSpeed(u, at, site);
        }
      };
    }

    @Override
    public @Nullable Expression maxSpeed() {
      return null;
    }
  }
}

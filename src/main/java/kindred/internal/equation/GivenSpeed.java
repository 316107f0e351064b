package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;

/** A typed-in {@code max_speed}. */
record GivenSpeed(Expression bound) implements WaveFormulas {
  @Override
  public GivenWaves compile(AuxiliaryFields.Collector compiler) {
    Pointwise speed = compiler.compile(List.of(), maxSpeed());
    return (u, at, site) -> speed.evaluate(u, at, site, Pointwise.NO_ROWS, 0);
  }

  @Override
  public Expression maxSpeed() {
    return bound.abs();
  }

  @Override
  public Expression squaredSpeed() {
    return bound.times(bound);
  }
}

package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import org.jspecify.annotations.Nullable;

/** What is known in closed form about a law's wave speeds, and the way to its {@link Waves}. */
interface WaveFormulas {
  Waves compile(AuxiliaryFields.Collector compiler);

  /** The largest wave speed in any direction, if there is a formula for it. */
  @Nullable Expression maxSpeed();

  /** A cheap formula of at most the largest speed squared. It is not finite if there is none. */
  Expression squaredSpeed();

  /** What must be positive for the speeds to be real, besides the law's constraints. */
  default List<Expression> realWherePositive() {
    return List.of();
  }
}

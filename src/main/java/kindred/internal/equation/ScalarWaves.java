package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import org.jspecify.annotations.Nullable;

/** The one wave of a scalar law, whose velocity is A′(u). The flux need not be convex. */
final class ScalarWaves implements Waves {
  /** A range of states is halved while its bound exceeds the speeds seen by this factor. */
  private static final double SLACK = 1.1;

  private static final int HALVINGS_FOR_SHARPNESS = 5;
  private static final int HALVINGS_FOR_ANY_BOUND = 10;

  // The bound over a range of states reads its ends, and then a direction.
  private static final int LOW = 0;
  private static final int HIGH = 1;
  private static final int DIRECTION = 2;

  /** The velocity along each axis, and the largest speed, which the user may have given. */
  record Formulas(List<Expression> velocity, Expression maxSpeed) implements WaveFormulas {
    static Formulas of(SymbolicFlux flux, @Nullable Expression given) {
      List<Expression> velocity = flux.jacobians().stream().map(Expression::simplified).toList();
      return new Formulas(velocity, given == null ? Vectors.length(velocity) : given.abs());
    }

    @Override
    public Expression squaredSpeed() {
      return maxSpeed.constant(0);
    }

    @Override
    public Waves compile(AuxiliaryFields.Collector compiler) {
      return new ScalarWaves(this, compiler);
    }
  }

  private final Pointwise toVelocity;

  /** Null if the velocity is linear in u, so that the speed is largest at the ends of any range. */
  private final @Nullable Pointwise bound;

  private final double[] range;
  private final double[][] velocity;

  /** The fastest of the states that the present search has tried. */
  private double fastestSeen;

  private ScalarWaves(Formulas formulas, AuxiliaryFields.Collector compiler) {
    List<Expression> along = formulas.velocity;
    toVelocity = compiler.compile(List.of(along), formulas.maxSpeed);
    boolean linear =
        along.stream().allMatch(v -> v.isSmooth() && !v.derivative(0).reads(c -> c == 0));
    List<Expression> direction = new Symbols(formulas.maxSpeed).states(DIRECTION, along.size());
    bound =
        linear
            ? null
            : compiler.compile(List.of(), Vectors.dot(along, direction).sizeBound(LOW, HIGH));
    range = new double[DIRECTION + along.size()];
    velocity = new double[1][along.size()];
  }

  @Override
  public double maxSpeed(double[] u, int at, double[] site) {
    return toVelocity.evaluate(u, at, site, velocity, 0);
  }

  @Override
  public double speed(double[] u, int at, double[] site, double[] normal) {
    return Math.abs(largestEigenvalue(u, at, site, normal));
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double[] site, double[] direction) {
    toVelocity.evaluate(u, at, site, velocity, 0);
    return Vectors.dot(direction, velocity[0], 0);
  }

  @Override
  public double speedBetween(
      double[] u, int at, double[] w, int wAt, double[] site, double[] normal) {
    double first = speed(u, at, site, normal);
    if (u[at] == w[wAt]) {
      return first;
    }
    fastestSeen = Math.max(first, speed(w, wAt, site, normal));
    return bound == null
        ? fastestSeen
        : search(bound, Math.min(u[at], w[wAt]), Math.max(u[at], w[wAt]), site, normal, 0);
  }

  /** Branch and bound on interval arithmetic. Beside a pole, only samples are left. */
  private double search(
      Pointwise over, double low, double high, double[] site, double[] normal, int halvings) {
    range[LOW] = low;
    range[HIGH] = high;
    System.arraycopy(normal, 0, range, DIRECTION, normal.length);
    double limit = over.evaluate(range, 0, site, velocity, 0);
    boolean finite = Double.isFinite(limit);
    if (limit <= SLACK * fastestSeen || (finite && halvings >= HALVINGS_FOR_SHARPNESS)) {
      return limit;
    }
    double middle = 0.5 * (low + high);
    range[LOW] = middle;
    double sample = speed(range, LOW, site, normal);
    if (sample > fastestSeen) {
      fastestSeen = sample;
    }
    if (limit <= SLACK * fastestSeen) {
      return limit;
    }
    if (halvings == HALVINGS_FOR_ANY_BOUND || !(low < middle && middle < high)) {
      return finite ? limit : SLACK * fastestSeen;
    }
    return Math.max(
        search(over, low, middle, site, normal, halvings + 1),
        search(over, middle, high, site, normal, halvings + 1));
  }
}

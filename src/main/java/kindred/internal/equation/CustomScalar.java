package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import org.jspecify.annotations.Nullable;

/** A scalar law given by formulas. Its flux need not be convex. */
final class CustomScalar extends ScalarLaw {
  /** A range of states is halved while its bound exceeds the speeds seen by this factor. */
  private static final double SLACK = 1.1;

  private static final int HALVINGS_FOR_SHARPNESS = 5;
  private static final int HALVINGS_FOR_ANY_BOUND = 10;

  // The places of the inputs of the bound.
  private static final int LOW = 0;
  private static final int HIGH = 1;
  private static final int NX = 2;
  private static final int NY = 3;

  private final String description;
  private final Evaluator flux;
  private final Evaluator velocity;
  private final Evaluator bound;
  private final @Nullable Waves given;
  private final double[] range = new double[4];
  private final double[] values = new double[2];
  private double fastestSeen;

  CustomScalar(SymbolicFlux symbolic, @Nullable Expression maxSpeed) {
    super(symbolic.dimension(), symbolic.variables().getFirst());
    description = symbolic.description();
    flux = Evaluator.of(symbolic.components());
    Expression vx = symbolic.drift(0);
    Expression vy = symbolic.drift(1);
    velocity = Evaluator.of(List.of(vx, vy));
    Expression normal = vx.times(symbolic.variable(NX)).plus(vy.times(symbolic.variable(NY)));
    bound = Evaluator.of(List.of(normal.sizeBound(LOW, HIGH)));
    given = maxSpeed == null ? null : new GivenWaves(maxSpeed);
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public void flux(double[] u, int at, double[] fx, double[] fy) {
    guardedFlux(u, at, 0, fx, fy);
  }

  @Override
  public boolean guardedFlux(double[] u, int at, double speed, double[] fx, double[] fy) {
    boolean admissible = admissible(u, at);
    fx[at] = values[0];
    if (planar) {
      fy[at] = values[1];
    }
    return admissible;
  }

  /** Leaves the flux in {@link #values}. */
  @Override
  public boolean admissible(double[] u, int at) {
    flux.evaluate(u, at, values, 0);
    return Double.isFinite(u[at] + values[0] + (planar ? values[1] : 0));
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    if (given != null) {
      return given.maxSpeed(u, at);
    }
    velocity.evaluate(u, at, values, 0);
    return Math.sqrt(values[0] * values[0] + values[1] * values[1]);
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    velocity.evaluate(u, at, values, 0);
    return a * values[0] + b * values[1];
  }

  @Override
  public double speedBetween(double[] u, int at, double[] w, int wAt, double nx, double ny) {
    range[NX] = nx;
    range[NY] = ny;
    double first = speed(u, at, nx, ny);
    if (u[at] == w[wAt]) {
      return first;
    }
    fastestSeen = Math.max(first, speed(w, wAt, nx, ny));
    return boundOver(Math.min(u[at], w[wAt]), Math.max(u[at], w[wAt]), 0);
  }

  /** Branch and bound on interval arithmetic. Beside a pole, only samples are left. */
  private double boundOver(double low, double high, int halvings) {
    range[LOW] = low;
    range[HIGH] = high;
    bound.evaluate(range, 0, values, 0);
    double limit = values[0];
    boolean finite = Double.isFinite(limit);
    if (limit <= SLACK * fastestSeen || (finite && halvings >= HALVINGS_FOR_SHARPNESS)) {
      return limit;
    }
    double middle = 0.5 * (low + high);
    range[LOW] = middle;
    double sample = speed(range, LOW, range[NX], range[NY]);
    if (sample > fastestSeen) {
      fastestSeen = sample;
    }
    if (limit <= SLACK * fastestSeen) {
      return limit;
    }
    if (halvings == HALVINGS_FOR_ANY_BOUND || !(low < middle && middle < high)) {
      return finite ? limit : SLACK * fastestSeen;
    }
    return Math.max(boundOver(low, middle, halvings + 1), boundOver(middle, high, halvings + 1));
  }
}

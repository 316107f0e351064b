package kindred.internal.equation;

import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;

/** The wave speeds of any hyperbolic system, from its Jacobian and a search over directions. */
final class GeneralWaves implements Waves {
  private static final int ESTIMATE_DIRECTIONS = 4;

  /** Speeds are convex in the direction, so the best of these is within 0.9% of the largest. */
  private static final int SEARCH_DIRECTIONS = 12;

  private static final double[] REFINEMENT_ANGLES = {0.2, 0.03, 1e-3};
  private static final double[] COS = new double[SEARCH_DIRECTIONS];
  private static final double[] SIN = new double[SEARCH_DIRECTIONS];

  static {
    for (int k = 0; k < SEARCH_DIRECTIONS; k++) {
      COS[k] = StrictMath.cos(k * Math.PI / SEARCH_DIRECTIONS);
      SIN[k] = StrictMath.sin(k * Math.PI / SEARCH_DIRECTIONS);
    }
  }

  private final boolean planar;
  private final Expression guard;
  private final Evaluator evaluator;
  private final Spectrum spectrum;
  private final double[] jacobians;
  private final double[] matrix;
  private final double[] radii = new double[SEARCH_DIRECTIONS];

  GeneralWaves(SymbolicFlux flux) {
    planar = flux.dimension() == 2;
    guard = flux.constant(0).whereFinite(flux.soundSquared().plus(flux.drift(1)));
    evaluator = Evaluator.of(flux.jacobians());
    spectrum = new Spectrum(flux.size());
    matrix = new double[flux.size() * flux.size()];
    jacobians = new double[2 * matrix.length];
  }

  @Override
  public double fastSpeedEstimate(double[] u, int at) {
    if (!planar) {
      return speed(u, at, 1, 0);
    }
    int stride = SEARCH_DIRECTIONS / ESTIMATE_DIRECTIONS;
    int best = fastestDirection(u, at, stride);
    double before = radii[Math.floorMod(best - stride, SEARCH_DIRECTIONS)];
    double after = radii[(best + stride) % SEARCH_DIRECTIONS];
    return radii[best] + 0.25 * (after - before) * vertex(before, radii[best], after);
  }

  @Override
  public double maxSpeed(double[] u, int at) {
    if (!planar) {
      return speed(u, at, 1, 0);
    }
    int best = fastestDirection(u, at, 1);
    double turn = 0;
    double fastest = radii[best];
    for (double angle : REFINEMENT_ANGLES) {
      double before = turnedRadius(best, turn - angle);
      double after = turnedRadius(best, turn + angle);
      double next = turn + angle * vertex(before, fastest, after);
      double radius = turnedRadius(best, next);
      if (radius > fastest) {
        fastest = radius;
        turn = next;
      }
    }
    return fastest;
  }

  @Override
  public double speed(double[] u, int at, double nx, double ny) {
    evaluator.evaluate(u, at, jacobians, 0);
    return along(nx, ny).radius();
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double a, double b) {
    evaluator.evaluate(u, at, jacobians, 0);
    return along(a, b).largest();
  }

  @Override
  public Expression guard() {
    return guard;
  }

  private int fastestDirection(double[] u, int at, int stride) {
    evaluator.evaluate(u, at, jacobians, 0);
    int best = 0;
    for (int k = 0; k < SEARCH_DIRECTIONS; k += stride) {
      radii[k] = along(COS[k], SIN[k]).radius();
      best = radii[k] > radii[best] ? k : best;
    }
    return best;
  }

  private double turnedRadius(int k, double tangent) {
    return along(COS[k] - tangent * SIN[k], SIN[k] + tangent * COS[k]).radius()
        / Math.sqrt(1 + tangent * tangent);
  }

  /** Where the parabola through values at -1, 0 and 1 has its top; 0 if it has none. */
  private static double vertex(double before, double middle, double after) {
    double bend = 2 * middle - before - after;
    return bend > 0 ? 0.5 * (after - before) / bend : 0;
  }

  private Spectrum along(double a, double b) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = a * jacobians[i] + b * jacobians[matrix.length + i];
    }
    spectrum.load(matrix);
    return spectrum;
  }
}

package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import org.jspecify.annotations.Nullable;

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

  /** Nothing is known in closed form but the Jacobian. */
  record Formulas(SymbolicFlux flux) implements WaveFormulas {
    @Override
    public @Nullable Expression maxSpeed() {
      return null;
    }

    @Override
    public Expression squaredSpeed() {
      return flux.constant(0).whereFinite(flux.soundSquared().plus(flux.drift().getLast()));
    }

    @Override
    public Waves compile(AuxiliaryFields.Collector compiler) {
      return new GeneralWaves(flux, compiler);
    }
  }

  private final boolean planar;
  private final Pointwise evaluator;
  private final Spectrum spectrum;
  private final Hyperbolicity hyperbolicity;

  /** One row, with the Jacobian along x and then that along y. */
  private final double[][] jacobians;

  private final double[] matrix;
  private final double[] radii = new double[SEARCH_DIRECTIONS];

  private GeneralWaves(SymbolicFlux flux, AuxiliaryFields.Collector compiler) {
    planar = flux.dimension() == 2;
    evaluator = compiler.compile(List.of(flux.jacobians()), flux.constant(0));
    hyperbolicity = new Hyperbolicity(flux, compiler);
    spectrum = new Spectrum(flux.size());
    matrix = new double[flux.size() * flux.size()];
    jacobians = new double[1][2 * matrix.length];
  }

  @Override
  public boolean onlyEstimates() {
    return planar;
  }

  @Override
  public double fastSpeedEstimate(double[] u, int at, double[] site) {
    if (hyperbolicity.isFoundLost(u, at, site)) {
      return Double.NaN;
    }
    evaluator.evaluate(u, at, site, jacobians, 0);
    if (!planar) {
      return along(1, 0).radius();
    }
    int stride = SEARCH_DIRECTIONS / ESTIMATE_DIRECTIONS;
    int best = fastestDirection(stride);
    double before = radii[Math.floorMod(best - stride, SEARCH_DIRECTIONS)];
    double after = radii[(best + stride) % SEARCH_DIRECTIONS];
    return radii[best] + 0.25 * (after - before) * vertex(before, radii[best], after);
  }

  @Override
  public double maxSpeed(double[] u, int at, double[] site) {
    evaluator.evaluate(u, at, site, jacobians, 0);
    if (!planar) {
      return along(1, 0).radius();
    }
    int best = fastestDirection(1);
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
  public double speed(double[] u, int at, double[] site, double[] normal) {
    evaluator.evaluate(u, at, site, jacobians, 0);
    return along(normal[0], planar ? normal[1] : 0).radius();
  }

  @Override
  public double largestEigenvalue(double[] u, int at, double[] site, double[] direction) {
    evaluator.evaluate(u, at, site, jacobians, 0);
    return along(direction[0], planar ? direction[1] : 0).largest();
  }

  private int fastestDirection(int stride) {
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
      matrix[i] = a * jacobians[0][i] + b * jacobians[0][matrix.length + i];
    }
    spectrum.load(matrix);
    return spectrum;
  }
}

package kindred.internal.space;

import java.util.Arrays;
import kindred.internal.element.Basis;
import kindred.internal.element.Quadrature;
import kindred.internal.element.ReferenceElement;
import kindred.internal.equation.StateFunction;

/**
 * Turns a function of place into Bernstein coefficients. Each element interpolates from its own
 * side, so a jump along a face stays sharp.
 *
 * <p>If the mesh does not resolve the function everywhere, each interpolant is also shifted to the
 * true mean. Where that would be far, or a jump lies inside, or the interpolant is not allowed, the
 * {@link SubcellMeans} are the coefficients, which conserve and cannot overshoot.
 */
public final class Projection {
  /** Says what is wrong with values, for the caller's own messages. */
  public interface Checks {
    /** Whether these may be coefficients. */
    boolean allows(double[] values);

    /** Throws if the function must not have these values. */
    default void require(double[] values, double x, double y) {}
  }

  private static final double INWARDS = 1e-11;
  private static final int BISECTIONS = 16;

  /** A jump keeps this share of a difference through all bisections. */
  private static final double JUMP = 1e-3;

  /**
   * An interpolant whose mean is off by more than this share of the data's range is given up.
   * Smooth data that are a few elements wide stay below it, and are better served by the
   * interpolant.
   */
  private static final double LARGEST_SHIFT = 0.15;

  private final StateSpace states;
  private final Geometry geometry;
  private final ReferenceElement element;
  private final StateFunction function;
  private final Checks checks;
  private final SubcellMeans subcells;
  private final Quadrature gauss;
  private final double[][] points;
  private final double[][] toBernstein;
  private final double[][] samples;
  private final double[][] coefficients;
  private final double[][] means;
  private final double[] mean;
  private final double[] box = new double[4];

  /** The ends of a bisection and its middle, with the values there. */
  private final double[][] ends;

  private final double[][] values;

  private boolean refused;

  /** A function that is projected in every step gets a quicker and rougher search. */
  public Projection(
      StateSpace states, StateFunction function, int components, boolean often, Checks checks) {
    this.states = states;
    this.function = function;
    this.checks = checks;
    geometry = states.space().geometry();
    element = states.element();
    SubcellMeans.Effort effort = often ? SubcellMeans.Effort.EVERY_STEP : SubcellMeans.Effort.ONCE;
    subcells = new SubcellMeans(states.space(), function, components, effort);
    gauss = element.dimension() == 2 ? Quadrature.radon() : Quadrature.of(1, element.degree() + 2);
    points = new double[element.size()][];
    Arrays.setAll(points, i -> inwards(Basis.NODAL.point(element, i)));
    toBernstein = Basis.NODAL.toBernstein(element).toArray2();
    samples = new double[element.size()][components];
    coefficients = new double[element.size()][states.lanes().stride()];
    means = new double[element.size()][components];
    mean = new double[components];
    ends = new double[3][element.dimension() + 1];
    values = new double[3][components];
  }

  /** Whether all elements resolve the function, from one time to another. Collective. */
  public boolean isResolved(double from, double to) {
    if (!function.sharpness().hasFeaturesInSpace()) {
      return true;
    }
    boolean sharp = false;
    for (int e = 0; e < states.space().mesh().elementCount() && !sharp; e++) {
      sharp = function.sharpness().inSpace(geometry.box(e, box), from, to) > element.degree();
    }
    return !states.space().onAnyRank(sharp);
  }

  /**
   * Opens the sum of this rank's elements, which {@link Assembly#finish} must complete. Returns the
   * largest jump that it found inside an element, summed over the components.
   */
  public double addElements(double time, boolean resolved, double[] out) {
    Arrays.fill(out, 0);
    double largestJump = 0;
    for (int e = 0; e < states.space().mesh().elementCount(); e++) {
      largestJump = Math.max(largestJump, findCoefficients(e, time, resolved));
      for (int i = 0; i < element.size(); i++) {
        double lumped = geometry.volume(e) / element.size();
        double share = lumped * states.inverseLumped()[states.space().node(e, i)];
        states.assembly().add(e, i, share, coefficients[i], 0, out);
      }
    }
    return largestJump;
  }

  /** Whether the checks alone have made any element give up its interpolant. */
  public boolean hasRefusedInterpolant() {
    return refused;
  }

  /** Moves barycentric coordinates a little towards the centre, and returns them. */
  public static double[] inwards(double[] point) {
    for (int corner = 0; corner < point.length; corner++) {
      point[corner] += INWARDS * (1.0 / point.length - point[corner]);
    }
    return point;
  }

  private double findCoefficients(int e, double time, boolean resolved) {
    for (int i = 0; i < points.length; i++) {
      sample(e, points[i], time, samples[i]);
    }
    interpolate();
    boolean sharp = !resolved && function.sharpness().inSpace(geometry.box(e, box), time, time) > 1;
    double jump = sharp ? jumpInside(e, time) : 0;
    boolean usable = jump == 0;
    if (sharp) {
      subcells.find(e, time, means);
      usable &= shiftToMeanOfSubcells();
    } else if (!resolved) {
      shiftToGaussMean(e, time);
    }
    for (int i = 0; usable && i < coefficients.length; i++) {
      usable = checks.allows(coefficients[i]);
      refused |= !usable;
    }
    if (!usable) {
      if (!sharp) {
        subcells.find(e, time, means);
      }
      for (int i = 0; i < means.length; i++) {
        checks.require(
            means[i], geometry.position(e, points[i], 0), geometry.position(e, points[i], 1));
        System.arraycopy(means[i], 0, coefficients[i], 0, mean.length);
      }
    }
    return jump;
  }

  /** Works on differences from a sample, so that constant data stay exactly as they are. */
  private void interpolate() {
    for (int i = 0; i < samples.length; i++) {
      for (int c = 0; c < mean.length; c++) {
        double difference = 0;
        for (int j = 0; j < samples.length; j++) {
          difference += toBernstein[i][j] * (samples[j][c] - samples[i][c]);
        }
        coefficients[i][c] = samples[i][c] + difference;
      }
    }
  }

  private void shiftToGaussMean(int e, double time) {
    Arrays.fill(mean, 0);
    for (int q = 0; q < gauss.size(); q++) {
      sample(e, gauss.point(q), time, values[0]);
      for (int c = 0; c < mean.length; c++) {
        mean[c] += gauss.weight(q) * (values[0][c] - samples[0][c]);
      }
    }
    for (int c = 0; c < mean.length; c++) {
      shift(c, mean[c]);
    }
  }

  /** Tells whether the shift was slight. */
  private boolean shiftToMeanOfSubcells() {
    boolean slight = true;
    for (int c = 0; c < mean.length; c++) {
      double sum = 0;
      double least = 0;
      double most = 0;
      for (int i = 0; i < means.length; i++) {
        sum += means[i][c] - samples[0][c];
        least = Math.min(least, means[i][c] - means[0][c]);
        most = Math.max(most, means[i][c] - means[0][c]);
      }
      slight &= Math.abs(shift(c, sum / means.length)) <= LARGEST_SHIFT * (most - least);
    }
    return slight;
  }

  /** Gives a component's coefficients a mean, counted from the first sample. Returns the shift. */
  private double shift(int c, double wanted) {
    double shift = wanted;
    for (double[] coefficient : coefficients) {
      shift -= (coefficient[c] - samples[0][c]) / coefficients.length;
    }
    for (double[] coefficient : coefficients) {
      coefficient[c] += shift;
    }
    return shift;
  }

  /** Bisects between two far-apart samples: a smooth difference halves each time. */
  private double jumpInside(int e, double time) {
    int from = farthestFrom(0);
    int to = farthestFrom(from);
    double whole = distance(samples[from], samples[to]);
    for (int end = 0; end < 2; end++) {
      System.arraycopy(points[end == 0 ? from : to], 0, ends[end], 0, ends[end].length);
      System.arraycopy(samples[end == 0 ? from : to], 0, values[end], 0, mean.length);
    }
    for (int bisection = 0; bisection < BISECTIONS && whole > 0; bisection++) {
      for (int corner = 0; corner < ends[2].length; corner++) {
        ends[2][corner] = (ends[0][corner] + ends[1][corner]) / 2;
      }
      sample(e, ends[2], time, values[2]);
      boolean early = switches(e, ends[0], ends[2], time);
      // A small jump against the slope hides in the half that differs less, so a switch decides
      // first.
      boolean keepsFirst =
          early != switches(e, ends[2], ends[1], time)
              ? early
              : distance(values[0], values[2]) >= distance(values[1], values[2]);
      int dropped = keepsFirst ? 1 : 0;
      System.arraycopy(ends[2], 0, ends[dropped], 0, ends[2].length);
      System.arraycopy(values[2], 0, values[dropped], 0, mean.length);
      if (distance(values[0], values[1]) < JUMP * whole) {
        return 0;
      }
    }
    return distance(values[0], values[1]);
  }

  /** Whether the formulas change their branch between two points of an element. */
  private boolean switches(int e, double[] from, double[] to, double time) {
    for (int axis = 0; axis < 2; axis++) {
      box[2 * axis] = Math.min(geometry.position(e, from, axis), geometry.position(e, to, axis));
      box[2 * axis + 1] =
          Math.max(geometry.position(e, from, axis), geometry.position(e, to, axis));
    }
    return function.sharpness().inSpace(box, time, time) == Double.POSITIVE_INFINITY;
  }

  private int farthestFrom(int i) {
    int farthest = i;
    for (int j = 0; j < samples.length; j++) {
      if (distance(samples[i], samples[j]) > distance(samples[i], samples[farthest])) {
        farthest = j;
      }
    }
    return farthest;
  }

  private void sample(int e, double[] point, double time, double[] out) {
    double x = geometry.position(e, point, 0);
    double y = geometry.position(e, point, 1);
    function.evaluate(x, y, time, out, 0);
    checks.require(out, x, y);
  }

  private static double distance(double[] a, double[] b) {
    double distance = 0;
    for (int c = 0; c < a.length; c++) {
      distance += Math.abs(a[c] - b[c]);
    }
    return distance;
  }
}

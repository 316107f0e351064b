package kindred.internal.tuning;

import java.util.Collections;
import java.util.List;

/**
 * Every fitted constant of the scheme, for one dimension and degree.
 *
 * @param theta the weights of the jumps of each derivative; cubics need the second for their order
 * @param supg tau times the wave speed: about the most that leaves the step as it is
 */
public record FittedConstants(
    List<Double> theta, double supg, Step step, Sweeps sweeps, Sensor sensor) {
  /** The weight of the jumps beside the {@code psi} residual. */
  public static final double THETA_OF_PSI = 0.01;

  /**
   * The mass solver's weights aim at the eigenvalues down to the largest over this. The roughest
   * modes lie below and still converge; that they lag makes them slower, and allows a longer step.
   */
  public static final double CHEBYSHEV_RATIO = 3.5;

  /**
   * The limits on the step. An integrator's reach is the largest stable product of the step and the
   * fastest rate of transport, whose eigenvalues lie near the imaginary axis.
   *
   * @param cfl the most cell widths that a wave crosses on an interval, where accuracy at shocks
   *     sets the step before stability does
   * @param ratePerGradient the fastest rate of transport at unit speed, over a patch's gradient
   * @param ratePerBoundary the same, over a patch's length of boundary per area
   * @param lumpedReach the reach of the published iteration, which is weakly unstable beyond it
   * @param kineticReach the reach on triangles at epsilon &gt; 0, with d + 1 corrections
   */
  public record Step(
      double cfl,
      double ratePerGradient,
      double ratePerBoundary,
      double lumpedReach,
      double kineticReach) {
    /** The reaches of the Runge-Kutta forms of three and of four corrections. */
    public static final double REACH_OF_THREE = 2.8;

    public static final double REACH_OF_FOUR = 3.7;

    /** The longest step times the viscous term's bound. Noise grows from 3 on, at degree 1. */
    public static double viscousReach(int corrections) {
      return corrections < 3 ? 2.2 : 2.7;
    }

    /** The shares of the step that stay stable with SUPG, and with no jumps at all. */
    public static final double SHARE_WITH_SUPG = 0.8;

    public static final double SHARE_WITHOUT_JUMPS = 0.6;

    /**
     * An element much thinner than its patch has modes of its own, at this share of its gradient.
     */
    public static final double SHARE_OF_SLIVER = 0.43;

    /** A patch among larger ones keeps at least this share of its gradient. */
    public static final double SHARE_OF_LONE_PATCH = 0.8;

    /** Jumps whose rate exceeds this share of the transport's are weakened, to at least a share. */
    public static final double EASY_SHARE_OF_TRANSPORT = 0.8;

    public static final double LEAST_SHARE_OF_PENALTY = 0.65;

    /**
     * The step times the jumps' fastest rate of damping, which would turn to growth at two.
     *
     * @param rough whether two corrections meet stronger jumps than the usual ones. Their few
     *     sweeps then underestimate that rate.
     */
    public static double dampingReach(boolean lumped, boolean rough) {
      return lumped ? 1.5 : rough ? 1.2 : 1.7;
    }

    /** The reach of so many corrections that each update all subtimes. */
    public static double reach(int corrections, int dimension, int degree) {
      return switch (corrections) {
        case 1 -> 0.1;
        case 2 -> degree == 1 ? 2 : 0.7;
        case 3 -> 1.7;
        default -> dimension == 1 ? 1.7 : 2.3;
      };
    }

    /** The step of {@code lxf} and {@code psi}, in heights over the speed. */
    public static double viscousCfl(int nodesOfElement) {
      return Math.min(0.2, 1.6 / nodesOfElement);
    }
  }

  /**
   * The sweeps of each mass solve of a step, and last those for the whole increment. Other counts
   * of the same sum shorten the stable step, or let waves that have no jumps grow on a regular
   * mesh.
   *
   * @param ofThree for the Runge-Kutta form of three corrections
   * @param ofFour for that of four
   * @param ofUsual for d + 1 corrections of all subtimes: the start, the first, the others, the end
   */
  public record Sweeps(List<Integer> ofThree, List<Integer> ofFour, List<Integer> ofUsual) {
    /** For any other scheme. */
    public static final List<Integer> AMPLE = Collections.nCopies(7, 4);
  }

  /**
   * The thresholds of the shock sensor, as shares of the solution's range around an element.
   *
   * @param strongFront a jump beyond this, and beyond {@link #STRONG_OF_SIZE}, wakes the sensor
   * @param anyFront so does a jump beyond this, and beyond {@link #WEAK_OF_SIZE}
   * @param rough once it is awake, a jump beyond this and beyond {@link #ROUGH_OF_SIZE} is rough
   */
  public record Sensor(double strongFront, double anyFront, double rough) {

    public static final double ROUGH_OF_SIZE = 0.002;

    public static final double STRONG_OF_SIZE = 0.04;
    public static final double WEAK_OF_SIZE = 0.005;
  }

  public static FittedConstants of(int dimension, int degree) {
    FittedConstants triangles = onTriangles(degree);
    if (dimension == 2) {
      return triangles;
    }
    List<List<Double>> theta = List.of(List.of(0.03), List.of(0.004), List.of(0.001, 0.00003));
    Sweeps sweeps =
        new Sweeps(List.of(2, 2, 2, 2, 2), List.of(2, 1, 1, 1, 2, 1, 2), List.of(2, 2, 2, 2));
    return new FittedConstants(
        theta.get(degree - 1), triangles.supg, triangles.step, sweeps, triangles.sensor);
  }

  private static FittedConstants onTriangles(int degree) {
    List<Integer> ofThree = List.of(3, 2, 3, 2, 2);
    List<Integer> ofFour = List.of(3, 2, 1, 3, 1, 2, 2);
    return switch (degree) {
      case 1 ->
          new FittedConstants(
              List.of(0.03),
              0.1,
              new Step(0.4, 3.1, 2.15, 0.8, 2.5),
              new Sweeps(ofThree, ofFour, List.of(2, 1, 1, 1)),
              new Sensor(0.85, 1.4, 0.04));
      case 2 ->
          new FittedConstants(
              List.of(0.0025),
              0.02,
              new Step(0.4, 4.05, 3.8, 0.45, 1.95),
              new Sweeps(ofThree, ofFour, List.of(3, 2, 1, 2)),
              new Sensor(0.2, 0.9, 0.04));
      default ->
          new FittedConstants(
              List.of(0.00045, 0.00002),
              0.008,
              new Step(0.3, 6.7, 6.6, 0.6, 2.75),
              new Sweeps(Sweeps.AMPLE, ofFour, List.of(3, 2, 1, 2)),
              new Sensor(0.06, 0.45, 0.007));
    };
  }
}

package kindred.internal.time;

import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.element.ReferenceElement;

/**
 * The choices that stand in for what a scheme leaves automatic. Tables go by degree. The limits on
 * the step are fitted to the growth of noise on the meshes of the stability test.
 */
record Tuning(Scheme scheme, int dimension, int degree) {
  /** Cubics need the second derivative's jumps for their full order. */
  private static final List<List<Double>> THETA_ON_INTERVALS =
      List.of(List.of(0.03), List.of(0.004), List.of(0.001, 0.00003));

  private static final List<List<Double>> THETA_ON_TRIANGLES =
      List.of(List.of(0.03), List.of(0.0025), List.of(0.00045, 0.00002));

  private static final double THETA_OF_PSI = 0.01;

  /** On intervals, accuracy at shocks sets the step before stability does. */
  private static final double[] CFL_ON_INTERVALS = {0.4, 0.4, 0.3};

  /** The fastest transport, per unit of a patch's gradient and of its share of boundary. */
  private static final double[] RATE_PER_GRADIENT = {3.1, 4.05, 6.7};

  private static final double[] RATE_PER_BOUNDARY = {2.15, 3.8, 6.6};

  /** The published iteration is weakly unstable, unless its step is about a tenth of a height. */
  private static final double[] REACH_OF_LUMPED = {0.8, 0.45, 0.6};

  private static final double OF_SUPG = 0.8;

  /** With no jumps at all, this share of the step is stable. */
  private static final double OF_UNDAMPED = 0.6;

  /**
   * Mass sweeps for each residual of a plan, and last for the whole step. Other counts of the same
   * sum shorten the stable step, or let waves that have no jumps grow on a regular mesh. On
   * intervals a sweep is cheap, and errors are small enough to show them.
   */
  private static final int[] SWEEPS_OF_THREE = {3, 2, 3, 2, 2};

  private static final int[] SWEEPS_OF_FOUR = {3, 2, 1, 3, 1, 2, 2};
  private static final int[] SWEEPS_OF_LINEAR = {2, 1, 1, 1};
  private static final int[] SWEEPS_OF_KINETIC = {3, 2, 1, 2};
  private static final int[] SWEEPS = {4, 4, 4, 4, 4, 4, 4};

  /** The kinetic model's reach on triangles, with the usual number of corrections. */
  private static final double[] REACH_OF_KINETIC = {2.5, 1.95, 2.75};

  boolean kinetic() {
    return scheme.epsilon() > 0;
  }

  /** Whether the residual has the Lax-Friedrichs term, which acts on Bernstein coefficients. */
  boolean viscous() {
    return scheme.residual() == Scheme.Residual.LXF || scheme.residual() == Scheme.Residual.PSI;
  }

  Basis basis() {
    return viscous() ? Basis.BERNSTEIN : Basis.NODAL;
  }

  int velocities() {
    return kinetic() ? scheme.model().size(dimension) : 0;
  }

  /** At least one weight, and none for a derivative that has no jumps. */
  List<Double> theta() {
    List<Double> given = scheme.theta();
    if (given.isEmpty()) {
      return switch (scheme.residual()) {
        case PSI -> List.of(THETA_OF_PSI);
        case LXF -> List.of(0.0);
        default -> usualTheta();
      };
    }
    int orders = Math.min(given.size(), degree);
    while (orders > 1 && given.get(orders - 1) == 0) {
      orders--;
    }
    return given.subList(0, orders);
  }

  /** Jumps can make the psi residual inadmissible; automatic ones are then dropped for a step. */
  boolean retriesWithoutJumps() {
    return scheme.residual() == Scheme.Residual.PSI && scheme.theta().isEmpty();
  }

  Plan plan() {
    int corrections = corrections();
    if (lumped()) {
      return Plan.lumped(scheme.subtimesteps().orElse(degree), corrections);
    }
    if (special(3)) {
      return Plan.threeCorrections(dimension == 2 && degree < 3 ? SWEEPS_OF_THREE : SWEEPS);
    }
    if (special(4)) {
      return Plan.fourCorrections(dimension == 2 ? SWEEPS_OF_FOUR : SWEEPS);
    }
    Subtimes subtimes =
        kinetic()
            ? Subtimes.radau(scheme.subtimesteps().orElse(Math.max(degree, 2)))
            : Subtimes.equispaced(scheme.subtimesteps().orElse(corrections < 3 ? 1 : 2));
    if (!usualOnTriangles()) {
      return Plan.allSubtimes(subtimes, corrections, SWEEPS);
    }
    return Plan.allSubtimes(
        subtimes, corrections, degree == 1 ? SWEEPS_OF_LINEAR : SWEEPS_OF_KINETIC);
  }

  /** The sweeps from zero that act about as the plan's mass solves do together. */
  int sweepsFromZero() {
    return lumped() ? corrections() : plan().sweepsOfEnd();
  }

  /** The step in heights per speed, on intervals and for the viscous residuals. */
  double cfl() {
    if (viscous()) {
      return Math.min(0.2, 1.6 / ReferenceElement.of(dimension, degree).size());
    }
    return Math.min(CFL_ON_INTERVALS[degree - 1], reach() / RATE_PER_GRADIENT[degree - 1]);
  }

  double stepPerGradient() {
    return reach() / RATE_PER_GRADIENT[degree - 1];
  }

  double stepPerBoundary() {
    return reach() / RATE_PER_BOUNDARY[degree - 1];
  }

  /** The step times the jumps' fastest rate of damping. It would turn to growth at two. */
  double dampingReach() {
    return lumped() ? 1.5 : 1.7;
  }

  /** How far it extends towards the imaginary axis, where transport has its eigenvalues. */
  private double reach() {
    return reachOfPlan()
        * shareOfReach()
        * (scheme.residual() == Scheme.Residual.SUPG ? OF_SUPG : 1);
  }

  /** The reaches count on the usual jumps. Two corrections amplify any wave that is not damped. */
  private double shareOfReach() {
    double damping = lumped() ? 1 : Math.min(1, theta().getFirst() / usualTheta().getFirst());
    return corrections() == 2
        ? Math.max(StrictMath.cbrt(damping), 0.1)
        : OF_UNDAMPED + (1 - OF_UNDAMPED) * damping;
  }

  private double reachOfPlan() {
    if (special(4) || special(3)) {
      return special(4) ? 3.7 : 2.8;
    }
    if (lumped()) {
      return corrections() == 1 ? 0.1 : REACH_OF_LUMPED[degree - 1];
    }
    if (kinetic() && usualOnTriangles()) {
      return REACH_OF_KINETIC[degree - 1];
    }
    return switch (corrections()) {
      case 1 -> 0.1;
      case 2 -> degree == 1 ? 2 : 0.7;
      case 3 -> 1.7;
      default -> dimension == 1 ? 1.7 : 2.3;
    };
  }

  private int corrections() {
    return scheme.corrections().orElse(degree + 1);
  }

  private boolean lumped() {
    return viscous() || scheme.mass() == Scheme.Mass.LUMPED;
  }

  /** Whether the plan is the one made for this number of corrections. */
  private boolean special(int corrections) {
    return !lumped()
        && !kinetic()
        && scheme.subtimesteps().orElse(2) == 2
        && corrections() == corrections;
  }

  private boolean usualOnTriangles() {
    return dimension == 2 && scheme.subtimesteps().isEmpty() && corrections() == degree + 1;
  }

  private List<Double> usualTheta() {
    return (dimension == 1 ? THETA_ON_INTERVALS : THETA_ON_TRIANGLES).get(degree - 1);
  }
}

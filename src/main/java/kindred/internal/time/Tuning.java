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
      List.of(List.of(0.015), List.of(0.0025), List.of(0.0004, 0.00003));

  private static final double THETA_OF_PSI = 0.01;

  /** On intervals, accuracy at shocks sets the step before stability does. */
  private static final double[] CFL_ON_INTERVALS = {0.4, 0.4, 0.3};

  /** The fastest transport, per unit of a patch's gradient and of its share of boundary. */
  private static final double[] RATE_PER_GRADIENT = {3.1, 4.05, 6.7};

  private static final double[] RATE_PER_BOUNDARY = {2.15, 3.8, 6.6};

  /** The published iteration is weakly unstable, unless its step is about a tenth of a height. */
  private static final double[] REACH_OF_LUMPED = {0.8, 0.45, 0.6};

  private static final double OF_SUPG = 0.8;

  /** Mass sweeps for each residual of the special plans on triangles, and for all others. */
  private static final int[] SWEEPS_OF_THREE = {3, 2, 3, 2};

  private static final int[] SWEEPS_OF_FOUR = {3, 2, 2, 3, 3, 3};
  private static final int[] SWEEPS_ON_INTERVALS = {4, 3, 5, 6, 4, 4};
  private static final int SWEEPS = 4;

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
        default -> (dimension == 1 ? THETA_ON_INTERVALS : THETA_ON_TRIANGLES).get(degree - 1);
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
    if (kinetic()) {
      int subtimesteps = scheme.subtimesteps().orElse(Math.max(degree, 2));
      return Plan.consistent(Subtimes.radau(subtimesteps), corrections, sweeps());
    }
    if (special(3)) {
      return Plan.threeCorrections(
          dimension == 2 && degree < 3 ? SWEEPS_OF_THREE : new int[] {4, 4, 4, 4});
    }
    if (special(4)) {
      return Plan.fourCorrections(dimension == 2 ? SWEEPS_OF_FOUR : SWEEPS_ON_INTERVALS);
    }
    int subtimesteps = scheme.subtimesteps().orElse(corrections < 3 ? 1 : 2);
    return Plan.consistent(Subtimes.equispaced(subtimesteps), corrections, sweeps());
  }

  /** The sweeps from zero that act about as the plan's mass solves do together. */
  int sweepsFromZero() {
    return lumped() ? corrections() : SWEEPS;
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

  /** How far the plan's stability region extends along the negative axis, less a margin. */
  double dampingReach() {
    return special(4) ? 3 : special(3) ? 2.1 : 1.5;
  }

  /** How far it extends towards the imaginary axis, where transport has its eigenvalues. */
  private double reach() {
    return reachOfPlan() * (scheme.residual() == Scheme.Residual.SUPG ? OF_SUPG : 1);
  }

  private double reachOfPlan() {
    if (special(4) || special(3)) {
      return special(4) ? 4 : 2.8;
    }
    if (lumped()) {
      return corrections() == 1 ? 0.1 : REACH_OF_LUMPED[degree - 1];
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

  private int sweeps() {
    return dimension == 2 && degree == 1 ? 2 : SWEEPS;
  }
}

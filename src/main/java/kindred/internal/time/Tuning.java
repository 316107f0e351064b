package kindred.internal.time;

import java.util.List;
import kindred.internal.element.Basis;

/** The measured choices that stand in for what a scheme leaves automatic. */
record Tuning(Scheme scheme, int dimension, int degree) {
  private static final double[] THETA = {0.03, 0.004, 0.001};
  private static final double[] CFL = {0.4, 0.4, 0.3};
  private static final double THETA_OF_PSI = 0.01;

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
      return List.of(
          switch (scheme.residual()) {
            case PSI -> THETA_OF_PSI;
            case LXF -> 0.0;
            default -> THETA[degree - 1];
          });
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

  double cfl() {
    return viscous() ? 0.2 : CFL[degree - 1];
  }

  Plan plan() {
    int corrections = scheme.corrections().orElse(degree + 1);
    if (viscous() || scheme.mass() == Scheme.Mass.LUMPED) {
      return Plan.lumped(scheme.subtimesteps().orElse(degree), corrections);
    }
    if (kinetic()) {
      int subtimesteps = scheme.subtimesteps().orElse(Math.max(degree, 2));
      return Plan.consistent(Subtimes.radau(subtimesteps), corrections, 4);
    }
    int subtimesteps = scheme.subtimesteps().orElse(corrections < 3 ? 1 : 2);
    return subtimesteps == 2 && corrections >= 3
        ? Plan.economical(corrections, new int[] {4, 4, 4, 4, 4})
        : Plan.consistent(Subtimes.equispaced(subtimesteps), corrections, 4);
  }
}

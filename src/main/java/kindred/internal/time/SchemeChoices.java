package kindred.internal.time;

import java.util.List;
import kindred.internal.element.Basis;
import kindred.internal.element.Subtimes;
import kindred.internal.tuning.FittedConstants;

/** What stands in for the parts of a scheme that it leaves automatic. */
public record SchemeChoices(Scheme scheme, int dimension, int degree, FittedConstants fitted) {
  public SchemeChoices(Scheme scheme, int dimension, int degree) {
    this(scheme, dimension, degree, FittedConstants.of(dimension, degree));
  }

  public boolean kinetic() {
    return scheme.epsilon() > 0;
  }

  /** Whether the residual has the Lax-Friedrichs term, which acts on Bernstein coefficients. */
  public boolean laxFriedrichs() {
    return scheme.residual() == Scheme.Residual.LXF || scheme.residual() == Scheme.Residual.PSI;
  }

  public Basis basis() {
    return laxFriedrichs() ? Basis.BERNSTEIN : Basis.NODAL;
  }

  public int velocities() {
    return kinetic() ? scheme.model().size(dimension) : 0;
  }

  /** At least one weight, and none for a derivative that has no jumps. */
  public List<Double> theta() {
    List<Double> given = scheme.theta();
    if (given.isEmpty()) {
      return switch (scheme.residual()) {
        case PSI -> List.of(FittedConstants.THETA_OF_PSI);
        case LXF -> List.of(0.0);
        default -> fitted.theta();
      };
    }
    int orders = Math.min(given.size(), degree);
    while (orders > 1 && given.get(orders - 1) == 0) {
      orders--;
    }
    return given.subList(0, orders);
  }

  /** The share to which automatic jumps may be weakened, where they would shorten the step. */
  double leastShareOfPenalty() {
    return scheme.theta().isEmpty() && !lumped() && scheme.residual() == Scheme.Residual.AUTO
        ? FittedConstants.Step.LEAST_SHARE_OF_PENALTY
        : 1;
  }

  /** Jumps can make the psi residual inadmissible; automatic ones are then dropped for a step. */
  public boolean retriesWithoutJumps() {
    return scheme.residual() == Scheme.Residual.PSI && scheme.theta().isEmpty();
  }

  /**
   * How often an inadmissible step may be halved. Lax-Friedrichs keeps states admissible under a
   * shorter step than keeps it stable, which matters beside a near vacuum. So does the low-order
   * step of a law with a non-conservative term.
   */
  public int halvings(boolean nonconservative) {
    return !hasAutomaticStep() ? 0 : nonconservative ? 8 : laxFriedrichs() ? 4 : 0;
  }

  public boolean hasAutomaticStep() {
    return scheme.cfl().isEmpty() && scheme.step().isEmpty();
  }

  public DecTableau tableau() {
    int corrections = corrections();
    FittedConstants.Sweeps sweeps = fitted.sweeps();
    if (lumped()) {
      return DecTableau.lumped(scheme.subtimesteps().orElse(degree), corrections);
    }
    if (hasRungeKuttaForm()) {
      return corrections == 3
          ? DecTableau.threeCorrections(sweeps.ofThree())
          : DecTableau.fourCorrections(sweeps.ofFour());
    }
    Subtimes subtimes =
        kinetic()
            ? Subtimes.radau(scheme.subtimesteps().orElse(Math.max(degree, 2)))
            : Subtimes.equispaced(scheme.subtimesteps().orElse(corrections < 3 ? 1 : 2));
    return DecTableau.allSubtimes(
        subtimes, corrections, isUsual() ? sweeps.ofUsual() : FittedConstants.Sweeps.AMPLE);
  }

  /** Five corrections at the Radau points bear nearly the step of the four in Runge-Kutta form. */
  public DecTableau tableauOfStart() {
    return DecTableau.allSubtimes(
        Subtimes.radau(3), Math.clamp(corrections() + 1, 4, 5), FittedConstants.Sweeps.AMPLE);
  }

  /** The longest explicit step, times the viscous term's largest eigenvalue. */
  double viscousReach() {
    return FittedConstants.Step.viscousReach(corrections());
  }

  /**
   * Beside a wall, a step that is implicit in the viscous term lacks the reach of four corrections.
   */
  double shareOfImplicitStep() {
    return corrections() < 4
        ? 1
        : FittedConstants.Step.REACH_OF_THREE / FittedConstants.Step.REACH_OF_FOUR;
  }

  /** The sweeps from zero that act about as a step's mass solves do together. */
  public int sweepsFromZero() {
    return lumped() ? corrections() : tableau().sweepsOfEnd();
  }

  int corrections() {
    return scheme.corrections().orElse(degree + 1);
  }

  boolean lumped() {
    return laxFriedrichs() || scheme.mass() == Scheme.Mass.LUMPED;
  }

  boolean hasRungeKuttaForm() {
    boolean known = corrections() == 3 || corrections() == 4;
    return known && !lumped() && !kinetic() && scheme.subtimesteps().orElse(2) == 2;
  }

  /** Whether the subtimes and corrections are those for which the constants were fitted. */
  boolean isUsual() {
    return scheme.subtimesteps().isEmpty() && corrections() == degree + 1;
  }
}

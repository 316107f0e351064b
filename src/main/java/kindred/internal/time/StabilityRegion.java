package kindred.internal.time;

import kindred.internal.element.ReferenceElement;
import kindred.internal.tuning.FittedConstants.Step;

/**
 * How long a step an integrator bears. Transport has its eigenvalues near the imaginary axis, and
 * the reach is the largest stable product of their size and the step.
 */
record StabilityRegion(SchemeChoices choices) {
  /** The step in heights over the speed, on intervals and for the viscous residuals. */
  double cfl() {
    if (choices.laxFriedrichs()) {
      return Step.viscousCfl(ReferenceElement.of(choices.dimension(), choices.degree()).size());
    }
    return Math.min(fitted().cfl(), stepPerGradient());
  }

  /** The stable step at unit speed, times a patch's gradient. */
  double stepPerGradient() {
    return reach() / fitted().ratePerGradient();
  }

  /** The stable step at unit speed, times a patch's length of boundary over its area. */
  double stepPerBoundary() {
    return reach() / fitted().ratePerBoundary();
  }

  /** The stable step, times the jumps' fastest rate of damping. */
  double dampingReach() {
    boolean raised = choices.theta().getFirst() > choices.fitted().theta().getFirst();
    return Step.dampingReach(choices.lumped(), raised && choices.corrections() == 2);
  }

  private double reach() {
    boolean supg = choices.scheme().residual() == Scheme.Residual.SUPG;
    return reachOfTableau() * shareOfReach() * (supg ? Step.SHARE_WITH_SUPG : 1);
  }

  /** The reaches count on the usual jumps. Two corrections amplify any wave that is not damped. */
  private double shareOfReach() {
    double share = choices.theta().getFirst() / choices.fitted().theta().getFirst();
    double damping = choices.lumped() ? 1 : Math.min(1, share);
    return choices.corrections() == 2
        ? Math.max(StrictMath.cbrt(damping), 0.1)
        : Step.SHARE_WITHOUT_JUMPS + (1 - Step.SHARE_WITHOUT_JUMPS) * damping;
  }

  private double reachOfTableau() {
    int corrections = choices.corrections();
    if (choices.hasRungeKuttaForm()) {
      return corrections == 4 ? Step.REACH_OF_FOUR : Step.REACH_OF_THREE;
    }
    if (choices.lumped() && corrections > 1) {
      return fitted().lumpedReach();
    }
    if (choices.kinetic() && choices.dimension() == 2 && choices.isUsual()) {
      return fitted().kineticReach();
    }
    return Step.reach(corrections, choices.dimension(), choices.degree());
  }

  private Step fitted() {
    return choices.fitted().step();
  }
}

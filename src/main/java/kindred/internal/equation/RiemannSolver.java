package kindred.internal.equation;

/**
 * Solves the Riemann problem at a boundary, between an inner state u and an outer one w, so that
 * only the waves that come in take up w. It allocates nothing. States start at index zero.
 */
public interface RiemannSolver {
  /**
   * Writes the outward flux, and the state on the boundary. Returns false, with both undefined, if
   * the waves cannot be told apart.
   */
  boolean solve(
      double[] u, double[] w, double[] site, double[] normal, double[] flux, double[] state);

  /** An exact solver for the built-in fluids, and otherwise one that needs only the flux. */
  static RiemannSolver of(Equation equation) {
    return FluidState.serves(equation)
        ? new FluidRiemannSolver(equation)
        : new UpwindFlux(equation);
  }
}

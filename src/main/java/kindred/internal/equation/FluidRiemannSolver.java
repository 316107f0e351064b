package kindred.internal.equation;

/** Godunov's flux for an ideal gas or shallow water. */
final class FluidRiemannSolver implements RiemannSolver {
  private static final int MOST_ITERATIONS = 50;

  /** Newton's error is about the square of its last relative change. */
  private static final double CONVERGED = 1e-7;

  /** The pressure between two rarefactions that part, as a share of the sides' lesser one. */
  private static final double VACUUM = 1e-12;

  private final Equation equation;
  private final FluidState inner;

  /** It is seen from outside, along the inward normal. */
  private final FluidState outer;

  private final double[] inwards;
  private final double[][] byAxis;

  FluidRiemannSolver(Equation equation) {
    this.equation = equation;
    inner = new FluidState(equation);
    outer = new FluidState(equation);
    inwards = new double[equation.dimension()];
    byAxis = new double[inwards.length][equation.components()];
  }

  @Override
  public boolean solve(
      double[] u, double[] w, double[] site, double[] normal, double[] flux, double[] state) {
    Vectors.reverse(normal, inwards);
    inner.load(u, normal);
    outer.load(w, inwards);
    double pressure = pressureBetween();
    // The boundary lies on the side of the contact from which the fluid crosses it.
    if (inner.velocityAt(pressure) >= outer.velocityAt(pressure)) {
      inner.imposePressure(pressure);
      inner.store(normal, state);
    } else {
      outer.imposePressure(pressure);
      outer.store(inwards, state);
    }
    equation.flux(state, 0, site, byAxis, 0);
    Vectors.along(normal, byAxis, flux);
    return Double.isFinite(Vectors.dot(flux, state, 0));
  }

  /**
   * The pressure at which both sides move alike, by Newton's method from the acoustic estimate. The
   * sum of their velocities towards each other is convex and falls with the pressure.
   */
  private double pressureBetween() {
    double a = inner.impedanceAt(inner.pressure);
    double b = outer.impedanceAt(outer.pressure);
    double least = VACUUM * Math.min(inner.pressure, outer.pressure);
    double closing = inner.outward + outer.outward;
    double pressure =
        Math.max(
            inner.pressure + a * (outer.pressure - inner.pressure + b * closing) / (a + b), least);
    double change =
        Math.max(Math.abs(pressure - inner.pressure), Math.abs(pressure - outer.pressure));
    for (int k = 0; k < MOST_ITERATIONS && change > CONVERGED * pressure; k++) {
      double defect = inner.velocityAt(pressure) + outer.velocityAt(pressure);
      double slope = 1 / inner.impedanceAt(pressure) + 1 / outer.impedanceAt(pressure);
      double next = Math.max(pressure + defect / slope, Math.max(pressure / 100, least));
      change = Math.abs(next - pressure);
      pressure = next;
    }
    return pressure;
  }
}

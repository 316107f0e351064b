package kindred.internal.equation;

/**
 * The flux V(u, ∇u) on the right of u_t + ∇·A = ∇·V, which is linear in the derivatives. It
 * allocates nothing, and serves one rank. Its site holds t, x and y, and then ∂u/∂x and ∂u/∂y.
 */
public interface ViscousFlux {
  /** Where the derivatives begin in a site. */
  int SLOPES = 3;

  static double[] newSite(int components) {
    return new double[SLOPES + 2 * components];
  }

  /** Writes V along each axis to {@code out[axis][to...]}. False if the state has none. */
  boolean evaluate(double[] u, int at, double[] site, double[][] out, int to);

  /**
   * About the largest eigenvalue of ∂V/∂(∇u) in any direction. It is negative if diffusion runs
   * backwards. The site's derivatives are of no account, and may be changed.
   */
  double diffusivity(double[] u, int at, double[] site);

  /** Whether V reads the time or the place. */
  boolean readsSite();

  /**
   * As {@link #evaluate} over the first points of some fields, whose results lie {@code shift}
   * points further on. False if they must be taken one by one.
   */
  default boolean evaluateAll(double[] u, double[][] slopes, int count, int shift, double[][] out) {
    return false;
  }
}

package kindred.internal.equation;

/**
 * Upwinds by characteristics, for any law. For a system the flux is F(u) + P (F(w) − F(u)), with P
 * the projection onto the incoming waves halfway between both states. For a scalar law it is
 * Godunov's flux.
 */
final class UpwindFlux implements RiemannSolver {
  /** The pieces of the straight path from u to w, where one average cannot stand for all of it. */
  private static final int PIECES = 8;

  /** States that differ by less than this share of their size are the same. */
  private static final double ROUND_OFF = 1e-14;

  private final Equation equation;
  private final Waves waves;

  private final IncomingWaves incoming;
  private final double[][] byAxis;
  private final double[] inwards;
  private final double[] average;

  /** The ends of a piece, and their outward fluxes. */
  private final double[] from;

  private final double[] to;
  private final double[] fromFlux;
  private final double[] toFlux;

  UpwindFlux(Equation equation) {
    this.equation = equation;
    waves = equation.waves();

    incoming = new IncomingWaves(equation);
    int size = equation.components();
    byAxis = new double[equation.dimension()][size];
    inwards = new double[equation.dimension()];
    average = new double[size];
    from = new double[size];
    to = new double[size];
    fromFlux = new double[size];
    toFlux = new double[size];
  }

  @Override
  public boolean solve(
      double[] u, double[] w, double[] site, double[] normal, double[] flux, double[] state) {
    Vectors.reverse(normal, inwards);
    if (u.length == 1 && equation.products() == null) {
      godunov(u, w, site, normal, flux, state);
      return true;
    }
    boolean same = isSame(u, w, site, normal);
    if (same || (fastest(u, site, normal) < 0 && fastest(w, site, normal) < 0)) {
      System.arraycopy(w, 0, state, 0, w.length);
      outward(w, site, normal, flux);
      addJump(u, w, site, normal, flux);
      return true;
    }
    // One linearisation is right to third order for any single wave, but would keep a transonic
    // rarefaction as a jump.
    if (!follow(u, w, 1, site, normal, flux, state) || isTransonic(u, w, state, site, normal)) {
      if (!follow(u, w, PIECES, site, normal, flux, state)) {
        return false;
      }
    }
    if (!equation.admissible(state, 0)) {
      System.arraycopy(w, 0, state, 0, w.length);
    }
    return true;
  }

  /** Adds up the incoming waves of each piece of the path, as Osher's flux does. */
  private boolean follow(
      double[] u,
      double[] w,
      int pieces,
      double[] site,
      double[] normal,
      double[] flux,
      double[] state) {
    System.arraycopy(u, 0, state, 0, u.length);
    System.arraycopy(u, 0, to, 0, u.length);
    outward(u, site, normal, toFlux);
    System.arraycopy(toFlux, 0, flux, 0, u.length);
    for (int piece = 1; piece <= pieces; piece++) {
      System.arraycopy(to, 0, from, 0, u.length);
      System.arraycopy(toFlux, 0, fromFlux, 0, u.length);
      between(u, w, (double) piece / pieces, to);
      outward(to, site, normal, toFlux);
      between(from, to, 0.5, average);
      if (!incoming.find(average, site, normal)) {
        return false;
      }
      System.arraycopy(toFlux, 0, average, 0, u.length);
      addJump(from, to, site, normal, average);
      incoming.add(fromFlux, average, flux);
      incoming.add(from, to, state);
    }
    return Double.isFinite(Vectors.dot(flux, state, 0));
  }

  /** Whether the slowest or the fastest wave spreads to both sides, or has left no proper state. */
  private boolean isTransonic(
      double[] u, double[] w, double[] state, double[] site, double[] normal) {
    if (!equation.admissible(state, 0)) {
      return true;
    }
    boolean leaving =
        fastest(u, site, inwards) > 0
            && (fastest(state, site, inwards) < 0 || fastest(average, site, inwards) < 0);
    return leaving
        || (fastest(w, site, normal) > 0
            && (fastest(state, site, normal) < 0 || fastest(average, site, normal) < 0));
  }

  /** The least flux between the states if u ≤ w, and otherwise the largest. */
  private void godunov(
      double[] u, double[] w, double[] site, double[] normal, double[] flux, double[] state) {
    int pieces = isSame(u, w, site, normal) ? 1 : 2 * PIECES;
    for (int piece = 0; piece <= pieces; piece++) {
      between(u, w, (double) piece / pieces, to);
      outward(to, site, normal, toFlux);
      if (piece == 0 || (u[0] <= w[0] ? toFlux[0] < flux[0] : toFlux[0] > flux[0])) {
        flux[0] = toFlux[0];
        state[0] = to[0];
      }
    }
  }

  /** A component's size counts its flux over the speed too, since a momentum may be zero. */
  private boolean isSame(double[] u, double[] w, double[] site, double[] normal) {
    outward(u, site, normal, toFlux);
    double speed = waves.speed(u, 0, site, normal);
    for (int c = 0; c < u.length; c++) {
      if (!(Math.abs(w[c] - u[c]) * speed
              < ROUND_OFF * (Math.abs(u[c]) * speed + Math.abs(toFlux[c])))
          && u[c] != w[c]) {
        return false;
      }
    }
    return true;
  }

  private void addJump(double[] u, double[] w, double[] site, double[] normal, double[] flux) {
    Products products = equation.products();
    if (products != null) {
      products.addJump(u, w, site, normal, 1, flux);
    }
  }

  private double fastest(double[] u, double[] site, double[] direction) {
    return waves.largestEigenvalue(u, 0, site, direction);
  }

  private void outward(double[] u, double[] site, double[] normal, double[] out) {
    equation.flux(u, 0, site, byAxis, 0);
    Vectors.along(normal, byAxis, out);
  }

  private static void between(double[] u, double[] w, double share, double[] out) {
    for (int c = 0; c < out.length; c++) {
      out[c] = (1 - share) * u[c] + share * w[c];
    }
  }
}

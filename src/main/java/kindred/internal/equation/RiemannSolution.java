package kindred.internal.equation;

import kindred.internal.failure.Failure;

/**
 * The exact solution of a Riemann problem along x, for an ideal gas or shallow water, with vacuum
 * and dry beds. Shallow water is a gas with gamma = 2 and p = g h^2 / 2 whose shocks keep that law.
 */
public final class RiemannSolution {
  private final boolean gas;
  private final boolean planar;
  private final double gamma;
  private final Side left;
  private final Side right;
  private final double starPressure;

  private RiemannSolution(Equation equation, double gamma, double[] left, double[] right) {
    this.gas = equation.formulas() instanceof Euler;
    this.planar = equation.dimension() == 2;
    this.gamma = gamma;
    this.left = new Side(left, pressure(equation, left), -1);
    this.right = new Side(right, pressure(equation, right), 1);
    this.starPressure = findStarPressure();
  }

  /** Solves the problem between two states, given in the equation's primitive variables. */
  public static RiemannSolution of(Equation equation, double[] left, double[] right) {
    return switch (equation.formulas()) {
      case Euler euler -> new RiemannSolution(equation, euler.gamma(), left, right);
      case ShallowWater _ -> new RiemannSolution(equation, 2, left, right);
      case null, default ->
          throw Failure.input("exact Riemann solutions need euler or shallow-water");
    };
  }

  /** Writes the primitive variables at a distance x from the initial jump. */
  public void sample(double x, double t, double[] primitive) {
    double ray = t > 0 ? x / t : x <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    boolean onLeft = right.p == 0 || (left.p > 0 && ray <= left.velocityAt(starPressure));
    (onLeft ? left : right).sample(ray, primitive);
  }

  private static double pressure(Equation equation, double[] state) {
    double p =
        equation.formulas() instanceof ShallowWater water
            ? 0.5 * water.gravity() * state[0] * state[0]
            : state[equation.components() - 1];
    if (!(state[0] >= 0 && p >= 0 && (state[0] > 0) == (p > 0) && Double.isFinite(p + state[1]))) {
      throw Failure.input(
          "a state of a Riemann problem must be finite, and either positive or a vacuum");
    }
    return p;
  }

  /** Bisects the doubles themselves, which takes 63 steps for any ratio of pressures. */
  private double findStarPressure() {
    if (left.p == 0 || right.p == 0) {
      return 0;
    }
    long below = 0;
    long above = Double.doubleToLongBits(Double.MAX_VALUE);
    while (above - below > 1) {
      long middle = (below + above) >>> 1;
      double p = Double.longBitsToDouble(middle);
      if (left.velocityAt(p) > right.velocityAt(p)) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return Double.longBitsToDouble(below);
  }

  /** One initial state, and the wave that runs into it. */
  private final class Side {
    private final double rho;
    private final double u;
    private final double v;
    private final double p;
    private final double c;
    private final double direction;

    Side(double[] state, double p, double direction) {
      this.rho = state[0];
      this.u = state[1];
      this.v = planar ? state[2] : 0;
      this.p = p;
      this.c = p == 0 ? 0 : Math.sqrt(gamma * p / rho);
      this.direction = direction;
    }

    /** The velocity behind a wave that brings this state to the given pressure. */
    double velocityAt(double star) {
      double change =
          star > p
              ? (star - p) / massFlux(star)
              : 2 * c / (gamma - 1) * StrictMath.expm1(logSoundRatio(star));
      return u + direction * change;
    }

    void sample(double ray, double[] primitive) {
      double ahead = direction * (ray - u);
      boolean shock = starPressure > p;
      if (p == 0 || ahead >= (shock ? massFlux(starPressure) / rho : c)) {
        write(rho, u, p, primitive);
      } else if (shock) {
        write(shockedDensity(starPressure), velocityAt(starPressure), starPressure, primitive);
      } else {
        double inFan = (2 + (gamma - 1) * ahead / c) / (gamma + 1);
        double soundRatio = Math.max(inFan, StrictMath.exp(logSoundRatio(starPressure)));
        double density = rho * StrictMath.pow(soundRatio, 2 / (gamma - 1));
        double velocity = u + direction * 2 * c / (gamma - 1) * (soundRatio - 1);
        double pressure = p * (density / rho) * soundRatio * soundRatio;
        write(density, density > 0 ? velocity : ray, pressure, primitive);
      }
    }

    private double logSoundRatio(double star) {
      return (gamma - 1) / (2 * gamma) * StrictMath.log(star / p);
    }

    private double shockedDensity(double star) {
      double mu = (gamma - 1) / (gamma + 1);
      return rho * (gas ? (star + mu * p) / (mu * star + p) : Math.sqrt(star / p));
    }

    /** The mass that crosses a shock in unit time. */
    private double massFlux(double star) {
      if (gas) {
        return Math.sqrt(0.5 * rho * ((gamma + 1) * star + (gamma - 1) * p));
      }
      double ratio = Math.sqrt(star / p);
      return Math.sqrt(rho * p * ratio * (ratio + 1));
    }

    private void write(double density, double velocity, double pressure, double[] primitive) {
      primitive[0] = density;
      primitive[1] = velocity;
      if (planar) {
        primitive[2] = v;
      }
      if (gas) {
        primitive[planar ? 3 : 2] = pressure;
      }
    }
  }
}

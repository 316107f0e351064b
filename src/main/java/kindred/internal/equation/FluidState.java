package kindred.internal.equation;

import kindred.internal.formula.Arithmetic;

/**
 * A gas, or shallow water, as a boundary sees it: with its velocity split along the outward normal.
 * Water is a gas with γ = 2, whose density is the depth and whose pressure is g h²/2.
 *
 * <p>The methods change the state through the one sound wave that runs inwards, so the result
 * solves the boundary's Riemann problem. Across a rarefaction, u + 2c/(γ − 1) keeps its value.
 */
public final class FluidState {
  public final double gamma;

  public double density;
  public double outward;
  public double pressure;

  /** The rest of the velocity, along the boundary. */
  public final double[] slip;

  private final Equation equation;

  /** Zero for a gas. */
  private final double gravity;

  private final double[] primitive;

  public FluidState(Equation equation) {
    this.equation = equation;
    gamma = equation.formulas() instanceof Euler gas ? gas.gamma() : 2;
    gravity = equation.formulas() instanceof ShallowWater water ? water.gravity() : 0;
    slip = new double[equation.dimension()];
    primitive = new double[equation.components()];
  }

  /** Whether the law is one of the two fluids. */
  public static boolean serves(Equation equation) {
    return equation.formulas() instanceof Euler || equation.formulas() instanceof ShallowWater;
  }

  public void load(double[] state, double[] normal) {
    equation.toPrimitive(state, 0, primitive);
    // Dry land is a film too thin to matter, which still has a speed of sound.
    density = gravity > 0 ? Math.max(primitive[0], ShallowWater.DRY) : primitive[0];
    outward = Vectors.dot(normal, primitive, 1);
    pressure = gravity > 0 ? thrust(density) : primitive[primitive.length - 1];
    for (int axis = 0; axis < slip.length; axis++) {
      slip[axis] = primitive[1 + axis] - outward * normal[axis];
    }
  }

  public void store(double[] normal, double[] state) {
    primitive[primitive.length - 1] = pressure;
    primitive[0] = density;
    for (int axis = 0; axis < slip.length; axis++) {
      primitive[1 + axis] = slip[axis] + outward * normal[axis];
    }
    equation.toConserved(primitive, state, 0);
  }

  public double sound() {
    return Math.sqrt(gamma * pressure / density);
  }

  /** The Riemann invariant that the outgoing sound wave brings to the boundary. */
  public double invariant() {
    return outward + 2 * sound() / (gamma - 1);
  }

  /** The pressure of water of some depth. */
  public double thrust(double depth) {
    return gravity * depth * depth / 2;
  }

  /** Changes the speed of sound at constant entropy, and leaves the velocity alone. */
  public void expand(double soundRatio) {
    double densityRatio = power(soundRatio, 2 / (gamma - 1));
    density *= densityRatio;
    pressure *= densityRatio * soundRatio * soundRatio;
  }

  /** The ratio of the speeds of sound that takes the state to a pressure at constant entropy. */
  public double soundRatioAt(double other) {
    return power(other / pressure, (gamma - 1) / (2 * gamma));
  }

  /**
   * Imposes a pressure as far as a wave can bring it in. A rarefaction stops at the speed of sound,
   * and a shock enters a supersonic stream only if it is strong enough to run up it.
   */
  public void imposePressure(double imposed) {
    double sound = sound();
    if (imposed > pressure) {
      double massFlux = massFlux(imposed);
      if (density * outward < massFlux) {
        outward -= (imposed - pressure) / massFlux;
        density *= compression(imposed);
        pressure = imposed;
      }
    } else if (imposed != pressure && (outward < sound || Double.isNaN(imposed))) {
      double sonic = invariant() * (gamma - 1) / (gamma + 1);
      double soundRatio = Math.max(soundRatioAt(imposed), sonic / sound);
      outward += 2 * sound * (1 - soundRatio) / (gamma - 1);
      expand(soundRatio);
    }
  }

  /** The outward velocity behind the wave that brings the state to a pressure. */
  double velocityAt(double other) {
    return other >= pressure
        ? outward - (other - pressure) / massFlux(other)
        : outward + 2 * sound() * (1 - soundRatioAt(other)) / (gamma - 1);
  }

  /** Minus dp/du along {@link #velocityAt}. It is ρc, behind the wave, for any but a shock. */
  double impedanceAt(double other) {
    if (other < pressure) {
      return density * sound() * other / pressure / soundRatioAt(other);
    }
    // With u = u₀ − (p − p₀)/m, −du/dp = (1 − (p − p₀) (m²)′/2m²)/m.
    double massFlux = massFlux(other);
    double rise = density * (gravity > 0 ? 1 + 0.5 / compression(other) : (gamma + 1) / 2);
    return massFlux / (1 - (other - pressure) * rise / (2 * massFlux * massFlux));
  }

  /** Most boundaries are hardly disturbed, and there a series is exact and far quicker. */
  private static double power(double ratio, double exponent) {
    double x = ratio - 1;
    return Math.abs(exponent * x) < 1e-4 && Math.abs(x) < 1e-4
        ? 1 + exponent * x * (1 + (exponent - 1) * x / 2 * (1 + (exponent - 2) * x / 3))
        : Arithmetic.pow(ratio, exponent);
  }

  /** The ratio of the densities across a shock, by the Rankine-Hugoniot conditions. */
  private double compression(double behind) {
    double ratio = behind / pressure;
    double mu = (gamma - 1) / (gamma + 1);
    return gravity > 0 ? Math.sqrt(ratio) : (ratio + mu) / (mu * ratio + 1);
  }

  /** The mass m that crosses a shock in unit time. */
  private double massFlux(double behind) {
    return Math.sqrt(
        density
            * (gravity > 0
                ? behind + Math.sqrt(behind * pressure)
                : ((gamma + 1) * behind + (gamma - 1) * pressure) / 2));
  }

  /**
   * Lets this state, which is at rest, flow in towards an inner one, at most at the speed of sound.
   * The inflow meets the inner state's pressure, less what the sound wave between them carries.
   *
   * @param cosine that of the angle between the flow and the inward normal
   * @return the speed of the flow
   */
  public double flowIn(FluidState inner, double cosine) {
    // The inner state's speed of sound at this one's pressure scales its invariant to this entropy.
    double k = 2 / (gamma - 1);
    double atRest = sound();
    double scale = k * inner.sound() * inner.soundRatioAt(pressure) / atRest;
    // With the speed q: scale c − q cosine = invariant, and c² + q²/k = atRest².
    double invariant = inner.invariant();
    double a = cosine * cosine + scale * scale / k;
    double b = invariant * cosine;
    double squared = b * b - a * (invariant * invariant - scale * scale * atRest * atRest);
    double sonic = atRest * Math.sqrt(2 / (gamma + 1));
    double speed = squared < 0 ? (invariant > 0 ? 0 : sonic) : (Math.sqrt(squared) - b) / a;
    speed = Math.max(0, Math.min(speed, sonic));
    expand(Math.sqrt(1 - speed * speed / (k * atRest * atRest)));
    outward = -speed * cosine;
    return speed;
  }
}

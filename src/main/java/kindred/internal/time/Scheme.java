package kindred.internal.time;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import kindred.internal.equation.KineticModel;

/**
 * How to solve a problem. What is empty is chosen automatically.
 *
 * @param theta the weights of the jumps of the first, second and third derivative
 * @param cfl the step, in units of the smallest height over the largest speed
 * @param step a fixed step, which overrides {@code cfl}
 */
public record Scheme(
    Residual residual,
    Mass mass,
    List<Double> theta,
    OptionalInt corrections,
    OptionalInt subtimesteps,
    OptionalDouble cfl,
    OptionalDouble step,
    KineticModel model,
    double epsilon,
    OptionalDouble lambda) {

  /** The most corrections, and the most subtimesteps, that a step can have. */
  public static final int MAX_CORRECTIONS = 100;

  public static final int MAX_SUBTIMESTEPS = 5;

  /** How an element distributes its residual. */
  public enum Residual {
    AUTO,
    GALERKIN,
    SUPG,
    LXF,
    PSI
  }

  /** How the corrections invert the mass matrix. */
  public enum Mass {
    CONSISTENT,
    LUMPED
  }
}

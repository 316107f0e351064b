package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import kindred.internal.boundary.NoSlip;
import kindred.internal.equation.KineticModel;
import kindred.internal.solver.Problem;
import kindred.internal.time.Scheme;

/** Reads {@code [scheme]}, {@code [kinetic]} and the step of {@code [time]}. */
final class SchemeSection {
  private static final int MAX_DEGREE = 3;

  private SchemeSection() {}

  static int degree(Settings settings) {
    return (int) settings.get(Key.SCHEME_DEGREE).whole(1, MAX_DEGREE);
  }

  static Scheme read(Settings settings) {
    Value cfl = settings.get(Key.TIME_CFL);
    Value step = settings.get(Key.TIME_STEP);
    if (!cfl.isAuto() && !step.isAuto()) {
      boolean cflWins = cfl.origin().override();
      settings.exclude(cflWins ? Key.TIME_STEP : Key.TIME_CFL, cflWins ? cfl : step);
    }
    return new Scheme(
        settings.get(Key.SCHEME_RESIDUAL).oneOf(Scheme.Residual.values()),
        settings.get(Key.SCHEME_MASS).oneOf(Scheme.Mass.values()),
        theta(settings.get(Key.SCHEME_THETA)),
        count(settings.get(Key.SCHEME_CORRECTIONS), Scheme.MAX_CORRECTIONS),
        count(settings.get(Key.SCHEME_SUBTIMESTEPS), Scheme.MAX_SUBTIMESTEPS),
        positive(settings.get(Key.TIME_CFL)),
        positive(settings.get(Key.TIME_STEP)),
        settings.get(Key.KINETIC_MODEL).oneOf(KineticModel.values()),
        settings.get(Key.KINETIC_EPSILON).notNegative(),
        positive(settings.get(Key.KINETIC_LAMBDA)));
  }

  private static List<Double> theta(Value value) {
    if (value.isAuto()) {
      return List.of();
    }
    List<Double> theta = new ArrayList<>();
    for (Value item : value.items()) {
      theta.add(item.notNegative());
    }
    if (theta.isEmpty() || theta.size() > MAX_DEGREE) {
      throw value.mustBe("\"auto\" or one to three weights, as in [0.01, 0.001]");
    }
    return List.copyOf(theta);
  }

  private static OptionalInt count(Value value, int most) {
    return value.isAuto() ? OptionalInt.empty() : OptionalInt.of((int) value.whole(1, most));
  }

  private static OptionalDouble positive(Value value) {
    return value.isAuto() ? OptionalDouble.empty() : OptionalDouble.of(value.above(0));
  }

  /** Refuses the schemes that are built on the flux alone. */
  static void requireNonconservativeTerms(Settings settings, Scheme scheme, boolean hasBed) {
    if (scheme.epsilon() > 0) {
      throw settings
          .get(Key.KINETIC_EPSILON)
          .error(
              "must be 0 for a law with a non-conservative term or a bed, which has no kinetic model.");
    }
    Scheme.Residual residual = scheme.residual();
    if (residual == Scheme.Residual.SUPG
        || residual == Scheme.Residual.PSI
        || (hasBed && residual == Scheme.Residual.LXF)) {
      throw settings
          .get(Key.SCHEME_RESIDUAL)
          .error(
              hasBed
                  ? "must be \"auto\" or \"galerkin\" over a bed."
                  : "must be \"auto\", \"galerkin\" or \"lxf\" for a law with a non-conservative term.");
    }
  }

  /** Refuses the schemes that have no viscous term. */
  static void requireViscousTerms(Settings settings, Scheme scheme) {
    if (scheme.epsilon() > 0) {
      throw settings
          .get(Key.KINETIC_EPSILON)
          .error("must be 0 for a viscous law, which has no kinetic model.");
    }
    if (scheme.residual() != Scheme.Residual.AUTO
        && scheme.residual() != Scheme.Residual.GALERKIN) {
      throw settings
          .get(Key.SCHEME_RESIDUAL)
          .error("must be \"auto\" or \"galerkin\" for a viscous law.");
    }
    if (scheme.mass() == Scheme.Mass.LUMPED) {
      throw settings.get(Key.SCHEME_MASS).error("must be \"consistent\" for a viscous law.");
    }
  }

  /** Refuses what the steady solver cannot do. */
  static void requireSteadyForm(Settings settings, Scheme scheme, Problem problem) {
    Value steady = settings.get(Key.TIME_STEADY);
    if (scheme.epsilon() > 0
        || (scheme.residual() != Scheme.Residual.AUTO
            && scheme.residual() != Scheme.Residual.GALERKIN)) {
      throw steady.error(
          "needs kinetic.epsilon = 0, and the scheme.residual \"auto\" or \"galerkin\".");
    }
    if (problem.isClosed()
        && problem.boundaries().stream()
            .noneMatch(wall -> wall instanceof NoSlip sticky && sticky.isIsothermal())) {
      throw steady.error(
          "needs an open boundary or an isothermal wall: without either the initial totals set the state, and the iteration does not keep them. Run in time instead.");
    }
    if (problem.averageFrom().isPresent()) {
      throw steady.error("does not go with output.average_from; remove one of the two.");
    }
  }
}

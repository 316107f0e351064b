package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;

/** Typed-in laws and random states for the tests. Lists are separated by semicolons. */
final class Laws {
  private static final String P = "0.4*(E - (m^2 + n^2)/(2*rho))";

  private Laws() {}

  static List<Formula> formulas(String texts) {
    return split(texts).stream().map(text -> new Formula(text, "case.toml:3")).toList();
  }

  static List<String> split(String texts) {
    return texts.isEmpty() ? List.of() : Arrays.asList(texts.split("; "));
  }

  static Equation custom(String variables, String fluxX, String fluxY) {
    return custom(variables, fluxX, fluxY, null, null, null);
  }

  static Equation custom(
      String variables,
      String fluxX,
      String fluxY,
      String speed,
      String positive,
      String momentum) {
    return new CustomLaw(
            "case.toml:1",
            fluxY.isEmpty() ? 1 : 2,
            split(variables),
            formulas(fluxX),
            formulas(fluxY),
            speed == null ? null : formulas(speed).getFirst(),
            positive == null ? null : formulas(positive),
            momentum == null ? null : split(momentum),
            Definitions.none())
        .create();
  }

  /** Euler in 2D. With a kink in it, which changes no value, its structure goes unrecognised. */
  static Equation typedEuler(boolean kinked) {
    String p = kinked ? "max(" + P + ", -1e300)" : P;
    return custom(
        "rho; m; n; E",
        "m; m^2/rho + P; m*n/rho; (E + P)*m/rho".replace("P", p),
        "n; m*n/rho; n^2/rho + P; (E + P)*n/rho".replace("P", p));
  }

  static Equation typedShallowWater() {
    return custom("h; m; n", "m; m^2/h + 9.81*h^2/2; m*n/h", "n; m*n/h; n^2/h + 9.81*h^2/2");
  }

  /** An admissible state of a built-in equation, at index 1. */
  static double[] state(Equation equation, Random random) {
    double[] primitive = new double[equation.components()];
    for (int i = 0; i < primitive.length; i++) {
      boolean positive = equation.constraintNames().contains(equation.primitiveNames().get(i));
      primitive[i] = positive ? Math.exp(random.nextDouble(-2, 2)) : random.nextDouble(-3, 3);
    }
    double[] u = new double[1 + primitive.length];
    equation.toConserved(primitive, u, 1);
    return u;
  }

  /** A direction with as many components as the law has axes. */
  static double[] along(Equation equation, double x, double y) {
    return Arrays.copyOf(new double[] {x, y}, equation.dimension());
  }
}

package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import kindred.internal.casefile.Case;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;
import kindred.internal.simulation.Messages;
import kindred.internal.simulation.Runs;
import kindred.internal.simulation.Summary;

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
            List.of(),
            List.of(),
            speed == null ? null : formulas(speed).getFirst(),
            positive == null ? null : formulas(positive),
            List.of(),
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

  /** Ideal MHD in 1D with a constant normal field and both transverse components. */
  static Equation mhd(double gamma, double normalField, String speed) {
    String flux =
        ("m; m^2/r + T - N^2; n*m/r - N*b; o*m/r - N*c; (b*m - N*n)/r; (c*m - N*o)/r;"
                + " ((E + T)*m - N*(N*m + b*n + c*o))/r")
            .replace("T", "((G - 1)*(E - (m^2 + n^2 + o^2)/(2*r) - M) + M)")
            .replace("M", "(N^2 + b^2 + c^2)/2")
            .replace("N", Double.toString(normalField))
            .replace("G", Double.toString(gamma));
    return custom("r; m; n; o; b; c; E", flux, "", speed, null, null);
  }

  /** Ideal MHD in 2D, with the field (a, b) in the plane. */
  static Equation planeMhd(String speed, String momentum) {
    UnaryOperator<String> full =
        flux ->
            flux.replace("T", "((2/3)*(E - (m^2 + n^2)/(2*r) - (a^2 + b^2)/2) + (a^2 + b^2)/2)")
                .replace("W", "(a*m + b*n)");
    return custom(
        "r; m; n; a; b; E",
        full.apply("m; m^2/r + T - a^2; m*n/r - a*b; 0; (b*m - a*n)/r; ((E + T)*m - a*W)/r"),
        full.apply("n; m*n/r - a*b; n^2/r + T - b^2; (a*n - b*m)/r; 0; ((E + T)*n - b*W)/r"),
        speed,
        null,
        momentum);
  }

  /** Solves a case of src/test/resources/laws. */
  static Summary solve(String name, int ranks, String... settings) {
    return Runs.solve(load(name, settings), ranks, Messages.NONE);
  }

  static Case load(String name, String... settings) {
    return Case.load("src/test/resources/laws/" + name + ".toml", List.of(settings));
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

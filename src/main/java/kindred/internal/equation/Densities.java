package kindred.internal.equation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Parts;

/**
 * Finds the variables, and the linear combinations of them, at whose zero a flux is singular: a
 * density, the sum of a mixture's partial densities, or the 1 − bρ of a gas with a covolume.
 */
final class Densities {
  private final SymbolicFlux flux;
  private final RandomStates random;
  private final List<double[]> states;
  private final boolean[] positive;

  private Densities(SymbolicFlux flux) {
    this.flux = flux;
    random = new RandomStates(flux);
    states = random.among(RandomStates.SAMPLES).toList();
    positive = new boolean[flux.size()];
  }

  static List<Constraint> of(SymbolicFlux flux) {
    return new Densities(flux).find();
  }

  private List<Constraint> find() {
    List<Constraint> found = new ArrayList<>();
    for (int i = 0; i < flux.size(); i++) {
      positive[i] = isSingularAtZero(i);
      if (positive[i]) {
        found.add(new Constraint(flux.variables().get(i), flux.variable(i)));
      }
    }
    for (Expression pole : Parts.possiblePoles(flux.formulas())) {
      if (pole.reads(_ -> true) && flux.isLinear(pole)) {
        double[] coefficients = coefficients(pole);
        if (addsABound(coefficients) && isSingularAtZero(pole)) {
          found.add(new Constraint(name(coefficients), pole));
        }
      }
    }
    return found;
  }

  private boolean isSingularAtZero(int variable) {
    boolean canBePositive = false;
    for (double[] state : states) {
      double[] zeroed = state.clone();
      zeroed[variable] = 0;
      if (random.hasFlux(zeroed)) {
        return false;
      }
      canBePositive |= state[variable] > 0;
    }
    return canBePositive;
  }

  private boolean isSingularAtZero(Expression part) {
    Predicate<double[]> finite =
        RandomStates.areFinite(
            flux.formulas().stream()
                .map(component -> component.replacing(part::sameAs, _ -> flux.constant(0)))
                .toList());
    return !states.isEmpty() && states.stream().noneMatch(finite);
  }

  /** The coefficient of each variable, and then the constant term. */
  private double[] coefficients(Expression linear) {
    List<Expression> terms = new ArrayList<>(flux.gradient(linear));
    terms.add(linear);
    return RandomStates.values(terms).apply(new double[RandomStates.LENGTH]);
  }

  /**
   * Which side of a pole is meant is clear only if all small positive states lie on it. There is
   * nothing to add if the positive variables keep the combination positive.
   */
  private boolean addsABound(double[] coefficients) {
    boolean rises = true;
    boolean implied = true;
    for (int i = 0; i < positive.length; i++) {
      rises &= coefficients[i] >= 0;
      implied &= coefficients[i] == 0 || (coefficients[i] > 0 && positive[i]);
    }
    double constant = coefficients[positive.length];
    return !implied && (constant > 0 || (constant == 0 && rises));
  }

  private String name(double[] coefficients) {
    double constant = coefficients[positive.length];
    StringBuilder name = new StringBuilder(constant == 0 ? "" : digits(constant));
    for (int i = 0; i < positive.length; i++) {
      double size = Math.abs(coefficients[i]);
      if (size > 0) {
        name.append(name.isEmpty() ? "" : coefficients[i] > 0 ? " + " : " - ");
        name.append(size == 1 ? "" : digits(size) + "*").append(flux.variables().get(i));
      }
    }
    return "(" + name + ")";
  }

  private static String digits(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}

package kindred.internal.equation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import kindred.internal.formula.Expression;
import org.ejml.simple.SimpleMatrix;

/**
 * Proposes an internal energy e for a flux that was multiplied out, and so holds no such part. It
 * fits the total energy plus multiples of 1, w, w² and w²/ρ, for each other variable w, to the law
 * of adiabatic compression De/Dt = −γ e ∇·v.
 */
final class EnergyFit {
  /** It sets the coefficients to zero that the flux leaves open, and barely moves the others. */
  private static final double RIDGE = 1e-7;

  private static final double NOISE = 1e-9;
  private static final MathContext DIGITS = new MathContext(11);

  private EnergyFit() {}

  /** Uses some columns of the Jacobian along x, of which the density's may not be one. */
  static Optional<Expression> of(
      SymbolicFlux flux,
      int density,
      int momentum,
      int total,
      int[] columns,
      List<double[]> states) {
    int size = flux.size();
    Expression rho = flux.variable(density);
    List<Expression> terms = new ArrayList<>(List.of(flux.variable(total), flux.constant(1)));
    for (int j = 0; j < size; j++) {
      Expression w = flux.variable(j);
      if (j != total && j != density) {
        terms.addAll(List.of(w, w.times(w), w.times(w).over(rho)));
      }
    }
    List<Expression> defects = new ArrayList<>();
    for (int column : columns) {
      terms.forEach(term -> defects.add(defect(flux, term, rho, momentum, total, column)));
    }
    Function<double[], double[]> values = RandomStates.values(defects);
    int unknowns = terms.size() - 1;
    SimpleMatrix rows = SimpleMatrix.identity(terms.size()).scale(RIDGE).rows(1, terms.size());
    for (double[] state : states) {
      rows =
          rows.concatRows(
              new SimpleMatrix(columns.length, terms.size(), true, values.apply(state)));
    }
    if (rows.hasUncountable()) {
      return Optional.empty();
    }
    SimpleMatrix fitted = rows.cols(1, terms.size()).pseudoInverse().mult(rows.cols(0, 1));
    Expression energy = terms.getFirst();
    for (int k = 0; k < unknowns; k++) {
      if (Math.abs(fitted.get(k)) > NOISE) {
        energy =
            energy.minus(
                terms.get(k + 1).times(new BigDecimal(fitted.get(k), DIGITS).doubleValue()));
      }
    }
    return Optional.of(energy);
  }

  /** One entry of ∇e (J − v) − γ e ∇v, where γ − 1 is the pressure's slope in the total energy. */
  private static Expression defect(
      SymbolicFlux flux, Expression term, Expression rho, int momentum, int total, int column) {
    int size = flux.size();
    List<Expression> gradient = flux.gradient(term);
    Expression defect = gradient.get(column).times(flux.variable(momentum).over(rho)).negated();
    for (int row = 0; row < size; row++) {
      defect = defect.plus(gradient.get(row).times(flux.jacobians().get(row * size + column)));
    }
    Expression gamma = flux.jacobians().get(momentum * size + total).plus(flux.constant(1));
    return column == momentum ? defect.minus(gamma.times(term).over(rho)) : defect;
  }
}

package kindred.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds which of some formulas are constant combinations of the others, by their terms. */
public final class LinearRelations {
  /** The indices of the formulas that are no combinations of earlier ones. */
  public final int[] independent;

  /** For each formula, its factor of each independent one. */
  public final double[][] factors;

  /** It may miss a relation, but reports none that does not hold. */
  public LinearRelations(List<Expression> formulas) {
    List<Polynomial> echelon = new ArrayList<>();
    // Each row of the echelon, as a combination of the independent formulas.
    List<double[]> origins = new ArrayList<>();
    IntStream.Builder found = IntStream.builder();
    factors = new double[formulas.size()][formulas.size()];
    for (int k = 0; k < factors.length; k++) {
      Polynomial rest = Polynomial.of(formulas.get(k));
      for (int row = 0; row < echelon.size(); row++) {
        double multiple = rest.eliminate(echelon.get(row));
        for (int j = 0; j <= row; j++) {
          factors[k][j] += multiple * origins.get(row)[j];
        }
      }
      if (!rest.isZero()) {
        double[] origin = Arrays.stream(factors[k]).map(factor -> -factor).toArray();
        origin[echelon.size()] = 1;
        Arrays.fill(factors[k], 0);
        factors[k][echelon.size()] = 1;
        origins.add(origin);
        echelon.add(rest);
        found.add(k);
      }
    }
    independent = found.build().toArray();
    Arrays.setAll(factors, k -> Arrays.copyOf(factors[k], independent.length));
  }
}

package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import org.jspecify.annotations.Nullable;

/** The eigenvectors of the flux Jacobian, where a law gives them. */
public final class Eigenvectors {
  /** The left and the right eigenvector of one wave, whose product is one. */
  record Pair(List<Expression> left, List<Expression> right) {}

  private final int size;
  private final Evaluator both;
  private final double[] arguments;
  private final double[] values;

  private Eigenvectors(List<Pair> pairs, int dimension) {
    size = pairs.size();
    List<Expression> entries = new ArrayList<>();
    pairs.forEach(pair -> entries.addAll(pair.left));
    for (int row = 0; row < size; row++) {
      for (Pair pair : pairs) {
        entries.add(pair.right.get(row));
      }
    }
    both = Evaluator.of(entries);
    arguments = new double[size + dimension];
    values = new double[entries.size()];
  }

  /** Null if the law does not give them. */
  public static @Nullable Eigenvectors of(Equation equation) {
    SymbolicLaw law = equation.formulas();
    List<Pair> pairs =
        law == null
            ? List.of()
            : law.eigenvectors(law.symbols.states(equation.components(), law.dimension));
    return pairs.isEmpty() ? null : new Eigenvectors(pairs, equation.dimension());
  }

  /** Writes two matrices row by row: the left eigenvectors as rows, and the right as columns. */
  public void evaluate(double[] state, double[] normal, double[] left, double[] right) {
    System.arraycopy(state, 0, arguments, 0, size);
    System.arraycopy(normal, 0, arguments, size, normal.length);
    both.evaluate(arguments, 0, values, 0);
    System.arraycopy(values, 0, left, 0, size * size);
    System.arraycopy(values, size * size, right, 0, size * size);
  }
}

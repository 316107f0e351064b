package kindred.internal.formula;

import java.util.ArrayList;
import java.util.List;

/** As an {@link Evaluator}, for formulas that read a state in a field and write to other fields. */
public interface Pointwise {
  /** The variables from this index on are read from the site, and not from the state. */
  int FIRST_OF_SITE = 32;

  /** The rows for a function that writes none. */
  @SuppressWarnings("MutablePublicArray") // It is empty.
  double[][] NO_ROWS = {};

  /** Reads {@code state[at...]}, writes {@code rows[k][to...]}, and returns one more value. */
  double evaluate(double[] state, int at, double[] site, double[][] rows, int to);

  /** The rows must be of one length. There may be none. */
  static Pointwise of(List<List<Expression>> rows, Expression returned) {
    List<Expression> outputs = new ArrayList<>();
    rows.forEach(outputs::addAll);
    outputs.add(returned);
    Signature signature = new Signature.Rows(rows.isEmpty() ? 1 : rows.getFirst().size());
    return (Pointwise) Compiler.generate(new Bytecode(outputs, signature));
  }
}

package kindred.internal.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * As {@link Pointwise}, for formulas that read several fields, and may write to those that they
 * read.
 */
public interface Fieldwise {
  /** Reads {@code fields[k][at...]}, writes {@code rows[k][to...]}, and returns one more value. */
  double evaluate(double[][] fields, int at, double[] site, double[][] rows, int to);

  /**
   * The first so many variables are the site. Those of each field follow, as many as a row is long.
   */
  static Fieldwise of(int siteLength, List<List<Expression>> rows, Expression returned) {
    List<Expression> outputs = new ArrayList<>();
    rows.forEach(outputs::addAll);
    outputs.add(returned);
    Signature signature = new Signature.Fields(siteLength, rows.getFirst().size());
    return (Fieldwise) Compiler.generate(new Bytecode(outputs, signature));
  }
}

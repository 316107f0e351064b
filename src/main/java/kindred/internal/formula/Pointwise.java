package kindred.internal.formula;

import java.util.ArrayList;
import java.util.List;

/** As an {@link Evaluator}, for formulas whose results go straight into two fields. */
public interface Pointwise {
  /**
   * Reads the variables from {@code in[at...]}, writes {@code first[at...]} and {@code
   * second[at...]}, and returns one more value.
   */
  double evaluate(double[] in, int at, double[] first, double[] second);

  static Pointwise of(List<Expression> first, List<Expression> second, Expression returned) {
    List<Expression> outputs = new ArrayList<>(first);
    outputs.addAll(second);
    outputs.add(returned);
    return (Pointwise) Compiler.generate(new Bytecode(outputs, new Signature.Split(first.size())));
  }

  /** One that writes to neither field. */
  static Pointwise of(Expression returned) {
    return of(List.of(), List.of(), returned);
  }
}

package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.formula.Expression;

/**
 * The test that a state is admissible and has a flux: some formulas are positive, and one is
 * finite. Scalar and vector code both come from it, so they agree on every state.
 */
record Admissibility(List<Expression> positive, Expression finite) {
  static Admissibility of(SymbolicLaw law, WaveFormulas waves) {
    List<Expression> positive = new ArrayList<>();
    law.constraints().forEach(constraint -> positive.add(constraint.value()));
    List<Expression> mayFail = new ArrayList<>(List.of(waves.squaredSpeed()));
    law.fluxes().forEach(mayFail::addAll);
    mayFail.addAll(ProductFormulas.all(law.products()));
    mayFail.removeIf(formula -> formula.isFiniteWherePositive(positive));
    positive.addAll(waves.realWherePositive());
    // A sum is finite only if all its terms are.
    Expression sum = law.symbols.number(0);
    for (Expression term : law.state()) {
      sum = sum.plus(term);
    }
    // Admissibility belongs to the state alone. The step control catches what depends on a site.
    for (Expression term : mayFail.stream().filter(term -> !Symbols.readsSite(term)).toList()) {
      sum = sum.plus(term);
    }
    positive.removeIf(Symbols::readsSite);
    return new Admissibility(List.copyOf(positive), sum);
  }

  /** A formula that has this value at admissible states, and is NaN at all others. */
  Expression guarding(Expression value) {
    Expression guarded = value.whereFinite(finite);
    for (Expression test : positive) {
      guarded = guarded.wherePositive(test);
    }
    return guarded;
  }
}

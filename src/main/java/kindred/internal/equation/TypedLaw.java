package kindred.internal.equation;

import java.util.List;
import java.util.function.UnaryOperator;
import kindred.internal.formula.Expression;

/** The formulas of a typed-in law, with all that has been inferred about it. */
final class TypedLaw extends SymbolicLaw {
  private final String description;
  private final List<String> variables;
  private final List<List<Expression>> fluxes;
  private final WaveFormulas waves;
  private final List<Constraint> constraints;
  private final int momentumIndex;

  TypedLaw(SymbolicFlux flux, WaveFormulas waves, List<Constraint> constraints, int momentumIndex) {
    super(new Symbols(flux.constant(0)), flux.dimension());
    this.waves = waves;
    this.momentumIndex = momentumIndex;
    description = flux.description();
    variables = flux.variables();
    // A system divides by its density many times, and one reciprocal is quicker.
    UnaryOperator<Expression> quicker = flux.size() > 1 ? Expression::withReciprocals : e -> e;
    fluxes = flux.byAxis().stream().map(along -> along.stream().map(quicker).toList()).toList();
    this.constraints =
        constraints.stream().map(c -> new Constraint(c.name(), quicker.apply(c.value()))).toList();
  }

  @Override
  String description() {
    return description;
  }

  @Override
  List<String> conservedNames() {
    return variables;
  }

  @Override
  List<Expression> flux(int axis) {
    return fluxes.get(axis);
  }

  @Override
  WaveFormulas waves() {
    return waves;
  }

  @Override
  List<Constraint> constraints() {
    return constraints;
  }

  @Override
  int momentumIndex() {
    return momentumIndex;
  }
}

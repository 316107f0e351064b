package kindred.internal.equation;

import java.util.List;
import kindred.internal.formula.Expression;

/** Burgers' equation, with the flux u²/2 along each axis. */
public final class Burgers extends SymbolicLaw {
  static final BuiltInLaw LAW =
      new BuiltInLaw("burgers", List.of(), (dimension, _) -> new Burgers(dimension));

  public Burgers(int dimension) {
    super(new Symbols(), dimension);
  }

  @Override
  String description() {
    return "burgers";
  }

  @Override
  List<String> conservedNames() {
    return List.of("u");
  }

  @Override
  List<Expression> flux(int axis) {
    return List.of(symbols.state(0).times(0.5).times(symbols.state(0)));
  }

  @Override
  WaveFormulas waves() {
    return ScalarWaves.Formulas.of(symbolic(), null);
  }
}

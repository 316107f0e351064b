package kindred.internal.equation;

import java.util.Arrays;
import java.util.List;
import kindred.internal.formula.Expression;

/** Linear transport at a constant velocity a: A(u) = a u. */
public final class Advection extends SymbolicLaw {
  private static final BuiltInLaw.Vector VELOCITY = new BuiltInLaw.Vector("velocity");

  static final BuiltInLaw LAW =
      new BuiltInLaw(
          "advection", List.of(VELOCITY), (_, given) -> new Advection(given.of(VELOCITY)));

  private final double[] velocity;

  /** The velocity has one component for each axis. */
  public Advection(double... velocity) {
    super(new Symbols(), velocity.length);
    this.velocity = velocity.clone();
  }

  @Override
  String description() {
    return "advection, velocity = " + Arrays.toString(velocity);
  }

  @Override
  List<String> conservedNames() {
    return List.of("u");
  }

  @Override
  List<Expression> flux(int axis) {
    return List.of(symbols.state(0).times(velocity[axis]));
  }

  @Override
  WaveFormulas waves() {
    return ScalarWaves.Formulas.of(symbolic(), null);
  }
}

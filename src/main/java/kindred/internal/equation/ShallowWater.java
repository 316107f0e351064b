package kindred.internal.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.formula.Expression;

/**
 * The shallow water equations over a flat bed. The state is (h, m), with m = hv. The flux along
 * axis k is (m_k, m v_k + (g h²/2) e_k).
 */
public final class ShallowWater extends SymbolicLaw {
  private static final BuiltInLaw.Constant GRAVITY =
      new BuiltInLaw.Constant("gravity", 9.81, 0, true);

  static final BuiltInLaw LAW =
      new BuiltInLaw(
          "shallow-water",
          List.of(GRAVITY),
          (dimension, given) -> new ShallowWater(dimension, given.of(GRAVITY)));

  private final double gravity;
  private final Expression depth;
  private final List<Expression> discharge;
  private final List<Expression> velocity;
  private final Expression thrust;

  public ShallowWater(int dimension, double gravity) {
    super(new Symbols(), dimension);
    this.gravity = gravity;
    depth = symbols.state(0);
    discharge = symbols.states(1, dimension);
    velocity = Vectors.scaled(discharge, depth.reciprocal());
    thrust = depth.times(0.5 * gravity).times(depth);
  }

  public double gravity() {
    return gravity;
  }

  @Override
  String description() {
    return "shallow-water, gravity = " + gravity;
  }

  @Override
  List<String> conservedNames() {
    return names("h", List.of("hu", "hv"), dimension);
  }

  @Override
  List<String> primitiveNames() {
    return names("h", List.of("u", "v"), dimension);
  }

  @Override
  List<Expression> primitives() {
    return Vectors.state(depth, discharge.stream().map(m -> m.over(depth)).toList());
  }

  @Override
  List<Expression> conserved() {
    return Vectors.state(depth, Vectors.scaled(symbols.states(1, dimension), depth));
  }

  @Override
  List<Expression> flux(int axis) {
    return Vectors.state(
        discharge.get(axis), Vectors.momentumFlux(discharge, velocity, thrust, axis));
  }

  @Override
  WaveFormulas waves() {
    return new AcousticWaves.Formulas(velocity, depth.times(gravity));
  }

  @Override
  List<Constraint> constraints() {
    return List.of(new Constraint("h", depth));
  }

  @Override
  int momentumIndex() {
    return 1;
  }

  @Override
  Map<String, Expression> quantities() {
    Map<String, Expression> quantities = new LinkedHashMap<>();
    quantities.put("pressure", thrust);
    quantities.put("froude", Vectors.length(velocity).over(depth.times(gravity).sqrt()));
    return quantities;
  }

  /** The waves are the backward one, the forward one and shear. */
  @Override
  List<Eigenvectors.Pair> eigenvectors(List<Expression> normal) {
    Expression one = symbols.number(1);
    Expression celerity = depth.times(gravity).sqrt();
    List<Eigenvectors.Pair> pairs = new ArrayList<>();
    for (Expression s : List.of(celerity.negated(), celerity)) {
      List<Expression> left =
          Vectors.state(
              one.minus(Vectors.dot(velocity, normal).over(s)),
              Vectors.scaled(normal, s.reciprocal()));
      pairs.add(
          new Eigenvectors.Pair(
              Vectors.scaled(left, symbols.number(0.5)),
              Vectors.state(one, Vectors.plus(velocity, normal, s))));
    }
    for (List<Expression> tangent : Vectors.tangents(normal)) {
      pairs.add(
          new Eigenvectors.Pair(
              Vectors.state(Vectors.dot(velocity, tangent).negated(), tangent),
              Vectors.state(symbols.number(0), tangent)));
    }
    return pairs;
  }
}

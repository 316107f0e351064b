package kindred.internal.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.formula.Expression;

/**
 * The Euler equations of an ideal gas. The state is (ρ, m, E), with m = ρv and E = p/(γ − 1) +
 * ρ|v|²/2. The flux along axis k is (m_k, m v_k + p e_k, (E + p) v_k).
 */
public sealed class Euler extends SymbolicLaw permits NavierStokes {
  static final BuiltInLaw.Constant GAMMA = new BuiltInLaw.Constant("gamma", 1.4, 1, true);

  static final BuiltInLaw.Constant GAS_CONSTANT =
      new BuiltInLaw.Constant("gas_constant", 1, 0, false);

  static final BuiltInLaw LAW =
      new BuiltInLaw(
          "euler",
          List.of(GAMMA, GAS_CONSTANT),
          (dimension, given) -> new Euler(dimension, given.of(GAMMA), given.of(GAS_CONSTANT)));

  private final double gamma;
  private final double gasConstant;
  private final Expression density;
  private final List<Expression> momentum;
  private final Expression energy;
  private final List<Expression> velocity;
  private final Expression pressure;
  private final Expression squaredSound;

  public Euler(int dimension, double gamma, double gasConstant) {
    super(new Symbols(), dimension);
    this.gamma = gamma;
    this.gasConstant = gasConstant;
    density = symbols.state(0);
    momentum = symbols.states(1, dimension);
    energy = symbols.state(dimension + 1);
    Expression volume = density.reciprocal();
    velocity = Vectors.scaled(momentum, volume);
    pressure =
        energy.minus(Vectors.dot(momentum, momentum).times(0.5).times(volume)).times(gamma - 1);
    squaredSound = pressure.times(gamma).times(volume);
  }

  /** The ratio of the specific heats. */
  public double gamma() {
    return gamma;
  }

  /** R in p = ρRT. */
  public double gasConstant() {
    return gasConstant;
  }

  /** The gas constant is no part of it, since it only says what temperatures mean. */
  @Override
  String description() {
    return "euler, gamma = " + gamma;
  }

  @Override
  List<String> conservedNames() {
    return names("rho", List.of("rho_u", "rho_v"), dimension, "E");
  }

  @Override
  List<String> primitiveNames() {
    return names("rho", List.of("u", "v"), dimension, "p");
  }

  @Override
  List<Expression> primitives() {
    return Vectors.state(density, momentum.stream().map(m -> m.over(density)).toList(), pressure);
  }

  @Override
  List<Expression> conserved() {
    List<Expression> v = symbols.states(1, dimension);
    Expression internal = symbols.state(dimension + 1).over(symbols.number(gamma - 1));
    return Vectors.state(
        density,
        Vectors.scaled(v, density),
        internal.plus(density.times(0.5).times(Vectors.dot(v, v))));
  }

  @Override
  List<Expression> flux(int axis) {
    return Vectors.state(
        momentum.get(axis),
        Vectors.momentumFlux(momentum, velocity, pressure, axis),
        energy.plus(pressure).times(velocity.get(axis)));
  }

  @Override
  WaveFormulas waves() {
    return new AcousticWaves.Formulas(velocity, squaredSound);
  }

  @Override
  List<Constraint> constraints() {
    return List.of(new Constraint("rho", density), new Constraint("p", pressure));
  }

  @Override
  int momentumIndex() {
    return 1;
  }

  @Override
  Map<String, Expression> quantities() {
    Map<String, Expression> quantities = new LinkedHashMap<>();
    quantities.put("pressure", pressure);
    Expression mach = Vectors.length(velocity).over(squaredSound.sqrt());
    quantities.put("mach", mach);
    quantities.put("temperature", pressure.over(density.times(gasConstant)));
    quantities.put("entropy", pressure.over(density.pow(gamma)));
    Expression heating = mach.times(mach).times((gamma - 1) / 2).plus(symbols.number(1));
    quantities.put("total_pressure", pressure.times(heating.pow(gamma / (gamma - 1))));
    return quantities;
  }

  /** The waves are the backward sound wave, entropy, shear and the forward sound wave. */
  @Override
  List<Eigenvectors.Pair> eigenvectors(List<Expression> normal) {
    Expression zero = symbols.number(0);
    Expression one = symbols.number(1);
    Expression kinetic = Vectors.dot(velocity, velocity).times(0.5);
    Expression b = symbols.number(gamma - 1).over(squaredSound);
    List<Eigenvectors.Pair> pairs = new ArrayList<>();
    pairs.add(soundWave(normal, squaredSound.sqrt().negated(), kinetic, b));
    pairs.add(
        new Eigenvectors.Pair(
            Vectors.state(one.minus(b.times(kinetic)), Vectors.scaled(velocity, b), b.negated()),
            Vectors.state(one, velocity, kinetic)));
    for (List<Expression> tangent : Vectors.tangents(normal)) {
      Expression slip = Vectors.dot(velocity, tangent);
      pairs.add(
          new Eigenvectors.Pair(
              Vectors.state(slip.negated(), tangent, zero), Vectors.state(zero, tangent, slip)));
    }
    pairs.add(soundWave(normal, squaredSound.sqrt(), kinetic, b));
    return pairs;
  }

  /** The wave of speed v·n + s, with s = ±c and b = (γ − 1)/c². */
  private Eigenvectors.Pair soundWave(
      List<Expression> normal, Expression s, Expression kinetic, Expression b) {
    Expression along = Vectors.dot(velocity, normal);
    List<Expression> left =
        Vectors.state(
            b.times(kinetic).minus(along.over(s)),
            Vectors.plus(Vectors.scaled(normal, s.reciprocal()), velocity, b.negated()),
            b);
    return new Eigenvectors.Pair(
        Vectors.scaled(left, symbols.number(0.5)),
        Vectors.state(
            symbols.number(1),
            Vectors.plus(velocity, normal, s),
            b.reciprocal().plus(kinetic).plus(s.times(along))));
  }
}

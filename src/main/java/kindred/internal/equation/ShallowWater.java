package kindred.internal.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * The shallow water equations. The state is (h, m), with m = hv. The flux along axis k is (h v_k, m
 * v_k + (g h²/2) e_k). Over a bed z, the term g h ∇(h + z) − ∇(g h²/2) replaces that pressure by
 * one that vanishes exactly in a lake at rest.
 */
public final class ShallowWater extends SymbolicLaw {
  /**
   * Less than this depth carries no momentum. It lies above the round-off beside any real depth.
   */
  public static final double DRY = 1e-10;

  private static final BuiltInLaw.Constant GRAVITY =
      new BuiltInLaw.Constant("gravity", 9.81, 0, true);

  private static final BuiltInLaw.Surface BED = new BuiltInLaw.Surface("bed");
  private static final BuiltInLaw.Coefficient MANNING = new BuiltInLaw.Coefficient("manning");

  static final BuiltInLaw LAW =
      new BuiltInLaw(
          "shallow-water",
          List.of(GRAVITY, BED, MANNING),
          (dimension, given) ->
              new ShallowWater(dimension, given.of(GRAVITY), given.of(BED), given.of(MANNING)));

  private final double gravity;
  private final Expression depth;
  private final List<Expression> discharge;
  private final List<Expression> velocity;
  private final Expression thrust;

  private final Expression usableDepth;
  private final @Nullable Datum datum;
  private final @Nullable Formula manning;

  /** Over a flat bed, without friction. */
  public ShallowWater(int dimension, double gravity) {
    this(dimension, gravity, null, null);
  }

  private ShallowWater(
      int dimension, double gravity, @Nullable Terrain bed, @Nullable Formula manning) {
    super(new Symbols(), dimension);
    this.gravity = gravity;
    depth = symbols.state(0);
    discharge = symbols.states(1, dimension);
    this.manning = manning;
    usableDepth = depth.max(symbols.number(DRY));
    // Any formula of the position can stand for the bed, whose own heights replace its values.
    datum = bed == null ? null : new Datum(0, symbols.state(Symbols.POSITION), bed);
    velocity = Vectors.scaled(discharge, usableDepth.reciprocal());
    thrust = depth.times(0.5 * gravity).times(depth);
  }

  public double gravity() {
    return gravity;
  }

  @Override
  String description() {
    return "shallow-water, gravity = "
        + gravity
        + (datum == null
            ? ""
            : ", bed fingerprint = " + Long.toHexString(datum.terrain().fingerprint()));
  }

  /** Manning's n, if the bed has friction. */
  public @Nullable Formula manning() {
    return manning;
  }

  /**
   * The source −g n² |v| m / h^(4/3), from formulas of n, h and then the components of v and of m.
   */
  public List<Expression> friction(
      Expression n, Expression h, List<Expression> v, List<Expression> m) {
    Expression rate = n.times(n).times(gravity).times(Vectors.length(v).times(h.pow(-4.0 / 3)));
    return Vectors.state(h.constant(0), Vectors.scaled(m, rate.negated()));
  }

  @Override
  @Nullable Datum datum() {
    return datum;
  }

  @Override
  List<ProductFormulas> products() {
    List<ProductFormulas> products = new ArrayList<>();
    for (int axis = 0; datum != null && axis < dimension; axis++) {
      products.add(
          ProductFormulas.inOne(
              axis, 1 + axis, 1 + dimension, depth.times(gravity), depth.plus(datum.height())));
      products.add(
          ProductFormulas.inOne(axis, 1 + axis, 1 + dimension, symbols.number(-1), thrust));
    }
    return products;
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
    return Vectors.state(depth, discharge.stream().map(m -> m.over(usableDepth)).toList());
  }

  @Override
  List<Expression> conserved() {
    return Vectors.state(depth, Vectors.scaled(symbols.states(1, dimension), depth));
  }

  @Override
  List<Expression> flux(int axis) {
    return Vectors.state(
        depth.times(velocity.get(axis)), Vectors.momentumFlux(discharge, velocity, thrust, axis));
  }

  @Override
  WaveFormulas waves() {
    return new AcousticWaves.Formulas(velocity, depth.max(symbols.number(0)).times(gravity));
  }

  /** The depth may be zero, or below it by round-off. */
  @Override
  List<Constraint> constraints() {
    return List.of(new Constraint("h", depth.plus(symbols.number(DRY))));
  }

  @Override
  int momentumIndex() {
    return 1;
  }

  @Override
  Map<String, Expression> quantities() {
    Map<String, Expression> quantities = new LinkedHashMap<>();
    quantities.put("pressure", thrust);
    quantities.put("froude", Vectors.length(velocity).over(usableDepth.times(gravity).sqrt()));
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

package kindred.internal.equation;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import kindred.internal.formula.Expression;
import org.ejml.data.Complex_F64;
import org.jspecify.annotations.Nullable;

/** The formulas of a typed-in law, with all that has been inferred about it. */
public final class TypedLaw extends SymbolicLaw {
  /** Which facts the user gave, and were therefore not inferred. */
  record Origins(boolean speedGiven, boolean positiveGiven) {}

  private final SymbolicFlux flux;
  private final Origins origins;

  /** Null for a scalar law. */
  private final @Nullable WallSymmetry wall;

  private final List<List<Expression>> fluxes;
  private final WaveFormulas waves;
  private final List<Constraint> constraints;
  private final List<Constraint> nonnegatives;
  private final int momentumIndex;
  private final @Nullable Datum datum;
  private final @Nullable ViscousFormulas viscous;

  TypedLaw(
      SymbolicFlux flux,
      @Nullable ViscousFormulas viscous,
      WaveFormulas waves,
      List<Constraint> constraints,
      List<Constraint> nonnegatives,
      @Nullable WallSymmetry wall,
      int momentumIndex,
      Origins origins) {
    super(new Symbols(flux.constant(0)), flux.dimension());
    this.flux = flux;
    this.viscous = viscous;
    this.wall = wall;
    this.origins = origins;
    this.waves = waves;
    this.nonnegatives = nonnegatives;
    this.momentumIndex = momentumIndex;
    datum =
        Datum.in(
            flux.products(), momentumIndex == 0 ? flux.dimension() : 0, "equation.nonconservative");
    // A system divides by its density many times, and one reciprocal is quicker.
    UnaryOperator<Expression> quicker = flux.size() > 1 ? Expression::withReciprocals : e -> e;
    fluxes = flux.byAxis().stream().map(along -> along.stream().map(quicker).toList()).toList();
    this.constraints =
        constraints.stream().map(c -> new Constraint(c.name(), quicker.apply(c.value()))).toList();
  }

  /** What the flux says about walls; null for a scalar law, which has no flux through them. */
  public @Nullable WallSymmetry wall() {
    return wall;
  }

  /** How the wave speeds are found, in words. */
  public String speedMethod() {
    if (origins.speedGiven) {
      return "bounded by equation.max_speed";
    }
    if (flux.size() == 1) {
      return "the derivative of the flux";
    }
    return hasAcousticWaves()
        ? "v.n and v.n +/- c, in closed form"
        : "the extreme eigenvalues of the Jacobian, found numerically";
  }

  /** Whether the speeds are known to be those of a gas, and not only bounded. */
  public boolean hasAcousticWaves() {
    return waves instanceof AcousticWaves.Formulas;
  }

  /** Whether what is kept positive was found from the flux. */
  public boolean infersPositive() {
    return !origins.positiveGiven;
  }

  /** A complex wave speed of a state at a place and time, if it has one in any direction. */
  public Optional<Complex_F64> complexSpeed(double[] u, int at, double x, double y, double time) {
    AuxiliaryFields.Collector compiler = new AuxiliaryFields.Collector();
    Hyperbolicity test = new Hyperbolicity(flux, compiler);
    AuxiliaryFields fields = compiler.finish();
    return Optional.ofNullable(
        test.complexSpeed(u, at, fields.locate(x, y, time, fields.newSite())));
  }

  @Override
  String description() {
    return flux.description()
        + (viscous == null ? "" : ", viscous fingerprint = " + viscous.fingerprint());
  }

  @Override
  @Nullable ViscousFormulas viscous() {
    return viscous;
  }

  @Override
  List<String> conservedNames() {
    return flux.variables();
  }

  @Override
  List<Expression> flux(int axis) {
    return fluxes.get(axis);
  }

  @Override
  List<ProductFormulas> products() {
    return datum == null ? flux.products() : datum.inTermsOfHeight(flux.products());
  }

  @Override
  @Nullable Datum datum() {
    return datum;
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
  List<Constraint> nonnegatives() {
    return nonnegatives;
  }

  @Override
  int momentumIndex() {
    return momentumIndex;
  }
}

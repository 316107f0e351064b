package kindred.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Pointwise;
import kindred.internal.formula.Sharpness;
import org.jspecify.annotations.Nullable;

/** The scalar code and the kernels that come from a law's formulas. */
final class CompiledLaw implements Equation {
  private static final double[] NO_SITE = {};
  private static final double ROUND_OFF = 5e-14;

  private final SymbolicLaw law;
  private final List<String> conservedNames;
  private final List<String> primitiveNames;
  private final List<String> constraintNames;
  private final Evaluator toConserved;
  private final Evaluator toPrimitive;

  /** The flux along each axis, reading its auxiliary fields from a site. */
  private final List<List<Expression>> fluxAtSite;

  private final Pointwise flux;

  /** It returns a squared wave speed, or NaN at an inadmissible state. */
  private final Pointwise guardedFlux;

  private final Pointwise admissible;
  private final Pointwise[] constraints;
  private final List<String> nonnegativeNames;
  private final Pointwise[] nonnegatives;
  private final @Nullable Products products;

  /** The formulas of those, reading their auxiliary fields from a site. */
  private final List<ProductFormulas> productsAtSite;

  private final @Nullable ViscousFlux viscousFlux;
  private final Waves waves;
  private final @Nullable LawKernels kernels;
  private final AuxiliaryFields auxiliaries;

  CompiledLaw(SymbolicLaw law) {
    this.law = law;
    conservedNames = law.conservedNames();
    primitiveNames = law.primitiveNames();
    toConserved = Evaluator.of(law.conserved());
    toPrimitive = Evaluator.of(law.primitives());

    AuxiliaryFields.Collector compiler = new AuxiliaryFields.Collector();
    WaveFormulas speeds = law.waves();
    Admissibility test = Admissibility.of(law, speeds);
    Expression zero = law.symbols.number(0);
    fluxAtSite = law.fluxes().stream().map(compiler::atSite).toList();
    flux = Pointwise.of(fluxAtSite, zero);
    guardedFlux = compiler.compile(law.fluxes(), test.guarding(speeds.squaredSpeed()));
    admissible = compiler.compile(List.of(), test.guarding(zero));
    constraintNames = law.constraints().stream().map(Constraint::name).toList();
    constraints =
        law.constraints().stream()
            .map(constraint -> compiler.compile(List.of(), constraint.value()))
            .toArray(Pointwise[]::new);
    nonnegativeNames = law.nonnegatives().stream().map(Constraint::name).toList();
    nonnegatives =
        law.nonnegatives().stream()
            .map(quantity -> compiler.compile(List.of(), withRoundOff(quantity.value())))
            .toArray(Pointwise[]::new);
    productsAtSite =
        law.products().stream()
            .map(
                one ->
                    new ProductFormulas(
                        one.axis(),
                        compiler.atSite(one.coefficients()),
                        compiler.atSite(one.quantities())))
            .toList();
    products =
        productsAtSite.isEmpty()
            ? null
            : new Products(
                productsAtSite.stream().mapToInt(ProductFormulas::axis).toArray(),
                components(),
                Pointwise.of(ProductFormulas.rows(productsAtSite), zero));
    ViscousFormulas viscous = law.viscous();
    viscousFlux = viscous == null ? null : new CompiledViscousFlux(viscous, law.constraints());
    waves = speeds.compile(compiler);
    kernels = LawKernels.of(law, speeds, test, compiler);
    auxiliaries = compiler.finish(law.datum());
  }

  /** q + ε Σ |u_c ∂q/∂u_c|, since ρ − ρY is rarely an exact zero where Y is one. */
  private Expression withRoundOff(Expression quantity) {
    Expression raised = quantity;
    for (int c = 0; c < components(); c++) {
      raised = raised.plus(law.state().get(c).times(quantity.derivative(c)).abs().times(ROUND_OFF));
    }
    return raised;
  }

  @Override
  public String description() {
    return law.description();
  }

  @Override
  public int dimension() {
    return law.dimension;
  }

  @Override
  public List<String> conservedNames() {
    return conservedNames;
  }

  @Override
  public List<String> primitiveNames() {
    return primitiveNames;
  }

  @Override
  public void toConserved(double[] primitive, double[] u, int at) {
    toConserved.evaluate(primitive, 0, u, at);
  }

  @Override
  public void toPrimitive(double[] u, int at, double[] primitive) {
    toPrimitive.evaluate(u, at, primitive, 0);
  }

  @Override
  public AuxiliaryFields auxiliaries() {
    return auxiliaries;
  }

  @Override
  public void flux(double[] u, int at, double[] site, double[][] out, int to) {
    flux.evaluate(u, at, site, out, to);
  }

  @Override
  public boolean guardedFlux(
      double[] u, int at, double[] site, double speed, double[][] out, int to) {
    return guardedFlux.evaluate(u, at, site, out, to) <= 4 * speed * speed;
  }

  /** Compiles the Jacobian along each axis, row by row. */
  Pointwise jacobians() {
    List<Expression> all =
        new SymbolicFlux(
                conservedNames, fluxAtSite.stream().flatMap(List::stream).toList(), productsAtSite)
            .jacobians();
    int entries = components() * components();
    return Pointwise.of(
        IntStream.range(0, dimension())
            .mapToObj(axis -> all.subList(axis * entries, (axis + 1) * entries))
            .toList(),
        law.symbols.number(0));
  }

  @Override
  public @Nullable Datum datum() {
    return law.datum();
  }

  @Override
  public @Nullable Products products() {
    return products;
  }

  @Override
  public @Nullable ViscousFlux viscousFlux() {
    return viscousFlux;
  }

  @Override
  public Sharpness sharpness() {
    List<Expression> all = new ArrayList<>(ProductFormulas.all(law.products()));
    law.fluxes().forEach(all::addAll);
    return new Sharpness(all, Symbols.POSITION, Symbols.POSITION + 1, Symbols.TIME);
  }

  @Override
  public Waves waves() {
    return waves;
  }

  @Override
  public List<String> constraintNames() {
    return constraintNames;
  }

  @Override
  public int constraints() {
    return constraints.length;
  }

  @Override
  public double constraint(int index, double[] u, int at) {
    return constraints[index].evaluate(u, at, NO_SITE, Pointwise.NO_ROWS, 0);
  }

  @Override
  public List<String> nonnegativeNames() {
    return nonnegativeNames;
  }

  @Override
  public double nonnegative(int index, double[] u, int at) {
    return nonnegatives[index].evaluate(u, at, NO_SITE, Pointwise.NO_ROWS, 0);
  }

  @Override
  public boolean admissible(double[] u, int at) {
    return admissible.evaluate(u, at, NO_SITE, Pointwise.NO_ROWS, 0) == 0;
  }

  @Override
  public int momentumIndex() {
    return law.momentumIndex();
  }

  @Override
  public SymbolicLaw formulas() {
    return law;
  }

  @Override
  public @Nullable LawKernels kernels() {
    return kernels;
  }
}

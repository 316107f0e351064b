package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import kindred.internal.formula.Partial;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law as a user typed it. What is null is found from the flux.
 *
 * @param where the place of the law in its file, for messages
 * @param fluxY ignored in 1D
 * @param nonconservative one formula for each variable, or none
 * @param viscous one formula for each variable along each axis in turn, or none
 * @param positive the quantities that must stay positive
 * @param nonnegative those that may also be zero
 * @param momentum the variables that a wall reflects, the momentum first; in 2D they come in pairs
 */
public record CustomLaw(
    String where,
    int dimension,
    List<String> variables,
    List<Formula> fluxX,
    List<Formula> fluxY,
    List<Formula> nonconservative,
    List<Formula> viscous,
    @Nullable Formula maxSpeed,
    @Nullable List<Formula> positive,
    List<Formula> nonnegative,
    @Nullable List<String> momentum,
    Definitions definitions) {

  static final int MAX_VARIABLES = 12;

  /** Checks and compiles the law, into a new instance each time. */
  public Equation create() {
    checkVariables();
    List<Formula> formulas = new ArrayList<>(checkedFlux("flux_x", fluxX));
    if (dimension == 2) {
      formulas.addAll(checkedFlux("flux_y", fluxY));
    }
    int fluxCount = formulas.size();
    if (positive != null) {
      formulas.addAll(positive);
    }
    int firstNonnegative = formulas.size();
    formulas.addAll(nonnegative);
    if (maxSpeed != null) {
      formulas.add(maxSpeed);
    }
    List<Partial> partials = new ArrayList<>();
    List<Expression> all =
        definitions.parse(
            formulas,
            Stream.concat(nonconservative.stream(), viscous.stream()).toList(),
            namesInFormulas(),
            partials);
    List<Expression> parsed = all.subList(0, formulas.size());
    for (int i = 0; i < fluxCount; i++) {
      if (parsed.get(i).hasRoot()) {
        throw Failure.input(
            formulas.get(i).where() + ": a flux cannot use root(); give it in closed form");
      }
    }
    for (int i = fluxCount; i < parsed.size(); i++) {
      boolean isSpeed = maxSpeed != null && i == parsed.size() - 1;
      if (Symbols.readsSite(parsed.get(i)) && (!isSpeed || parsed.get(i).hasRoot())) {
        throw Failure.input(
            formulas.get(i).where()
                + (isSpeed ? ": with root(), this" : ": this")
                + " cannot use x, y or t; write it in the variables alone");
      }
    }
    int firstViscous = parsed.size() + nonconservative.size();
    ViscousFormulas diffusion = viscousFormulas(all.subList(firstViscous, all.size()), partials);
    SymbolicFlux flux =
        new SymbolicFlux(
            variables,
            parsed.subList(0, fluxCount),
            products(all.subList(parsed.size(), firstViscous), partials));
    Expression speed = maxSpeed == null ? null : parsed.getLast();
    List<Constraint> constraints = named(formulas, parsed, fluxCount, firstNonnegative);
    List<Constraint> nonnegatives =
        named(formulas, parsed, firstNonnegative, firstNonnegative + nonnegative.size());
    if (variables.size() > 1) {
      return system(flux, diffusion, speed, constraints, nonnegatives).compile();
    }
    checkScalar();
    WaveFormulas waves = ScalarWaves.Formulas.of(flux, speed);
    TypedLaw.Origins origins = new TypedLaw.Origins(speed != null, false);
    return new TypedLaw(flux, diffusion, waves, List.of(), nonnegatives, null, -1, origins)
        .compile();
  }

  private TypedLaw system(
      SymbolicFlux flux,
      @Nullable ViscousFormulas diffusion,
      @Nullable Expression speed,
      List<Constraint> given,
      List<Constraint> nonnegatives) {
    FluxStructure structure = new FluxStructure(flux);
    List<Constraint> densities = Densities.of(flux);
    List<Constraint> constraints =
        positive == null ? GasConstraints.of(structure, densities) : given;
    List<Constraint> even = new ArrayList<>(densities);
    even.addAll(constraints);
    even.addAll(nonnegatives);
    List<Integer> named = momentum == null ? null : indices(momentum);
    WallSymmetry wall = new WallSymmetry(new MirrorCheck(flux, even), named);
    if (named != null && wall.contradictsTheFlux()) {
      throw refusal(
          "momentum names variables that change sign in no mirror symmetry of the flux; remove it,"
              + " or correct it or the flux");
    }
    int momentumIndex = named == null ? structure.momentumIndex(wall::mayBeMomentum) : first(named);
    TypedLaw.Origins origins = new TypedLaw.Origins(speed != null, positive != null);
    return new TypedLaw(
        flux,
        diffusion,
        waves(structure, speed),
        constraints,
        nonnegatives,
        wall,
        momentumIndex,
        origins);
  }

  /** Null if there are none, or all are zero. */
  private @Nullable ViscousFormulas viscousFormulas(
      List<Expression> terms, List<Partial> partials) {
    for (int c = 0; c < terms.size(); c++) {
      for (Partial partial : derivativesIn(terms.get(c), partials, viscous.get(c), "the flux")) {
        if (partial.of().jumpsWith(_ -> true)) {
          throw Failure.input(
              viscous.get(c).where()
                  + ": what ddx() or ddy() takes must not jump; write a coefficient that jumps as a factor");
        }
      }
    }
    return terms.stream().allMatch(Expression::isZero)
        ? null
        : ViscousFormulas.of(terms, partials, dimension);
  }

  /** Those that a term reads, in which it must be linear. */
  private List<Partial> derivativesIn(
      Expression term, List<Partial> partials, Formula typed, String homeOfRest) {
    List<Partial> used =
        partials.stream().filter(partial -> term.reads(v -> v == partial.variable())).toList();
    String place = typed.where();
    if (term.hasRoot() || used.stream().anyMatch(partial -> partial.of().hasRoot())) {
      throw Failure.input(place + ": this cannot use root(); give it in closed form");
    }
    if (!Partial.isLinear(term, used)) {
      throw Failure.input(
          place
              + ": each term needs one ddx() or ddy() as a factor; put a term without one into "
              + homeOfRest
              + ", with the opposite sign");
    }
    if (used.stream().anyMatch(partial -> partial.axis() >= dimension)) {
      throw Failure.input(place + ": ddy() has no meaning on an interval; remove it");
    }
    return used;
  }

  private List<ProductFormulas> products(List<Expression> terms, List<Partial> partials) {
    for (int c = 0; c < terms.size(); c++) {
      derivativesIn(terms.get(c), partials, nonconservative.get(c), "[source]");
    }
    List<ProductFormulas> products = ProductFormulas.of(terms, partials, dimension);
    if (products.size() > Products.MOST) {
      throw refusal(
          "nonconservative has over "
              + Products.MOST
              + " derivatives in one formula; combine them");
    }
    return products;
  }

  /** The name at each index of the {@link Symbols}. */
  private List<String> namesInFormulas() {
    List<String> names = new ArrayList<>(variables);
    names.addAll(Collections.nCopies(Symbols.TIME - names.size(), ""));
    for (String name : List.of("t", "x", "y").subList(0, 1 + dimension)) {
      names.add(definitions.unlessTaken(name, variables));
    }
    return names;
  }

  private static WaveFormulas waves(FluxStructure structure, @Nullable Expression speed) {
    SymbolicFlux flux = structure.flux();
    if (!structure.isAcoustic()) {
      return speed == null ? new GeneralWaves.Formulas(flux) : new GivenSpeed.General(speed, flux);
    }
    AcousticWaves.Formulas acoustic = AcousticWaves.Formulas.of(flux);
    return speed == null ? acoustic : new GivenSpeed.Acoustic(speed, acoustic);
  }

  private static List<Constraint> named(
      List<Formula> typed, List<Expression> parsed, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> new Constraint(typed.get(i).text().strip(), parsed.get(i)))
        .toList();
  }

  private void checkVariables() {
    if (variables.isEmpty() || variables.size() > MAX_VARIABLES) {
      throw refusal("variables needs 1 to " + MAX_VARIABLES + " names, not " + variables.size());
    }
    for (int i = 0; i < variables.size(); i++) {
      String name = variables.get(i);
      Definitions.requireName(name, where);
      if (List.of("x", "y", "t", "pi").contains(name)) {
        throw refusal("'" + name + "' already has a meaning in formulas; rename the variable");
      }
      if (variables.indexOf(name) < i) {
        throw refusal("the variable '" + name + "' is listed twice");
      }
    }
  }

  private List<Formula> checkedFlux(String key, List<Formula> flux) {
    if (flux.size() != variables.size()) {
      throw refusal(key + " needs one formula for each of " + variables + ", not " + flux.size());
    }
    return flux;
  }

  private void checkScalar() {
    if ((positive != null && !positive.isEmpty()) || (momentum != null && !momentum.isEmpty())) {
      throw refusal(
          "positive and momentum are for systems; remove them, since a scalar law keeps to the"
              + " range of its data at shocks");
    }
  }

  private List<Integer> indices(List<String> names) {
    List<Integer> indices = names.stream().map(this::indexOf).toList();
    if (indices.size() % dimension != 0) {
      throw refusal("momentum needs pairs of names in 2D, for x and then y");
    }
    for (int k = 0; k < indices.size(); k++) {
      if (indices.indexOf(indices.get(k)) / dimension < k / dimension) {
        throw refusal("momentum lists '" + names.get(k) + "' twice");
      }
    }
    return indices;
  }

  /** The sensor and the forces know a momentum only as variables that follow each other. */
  private int first(List<Integer> named) {
    boolean adjacent =
        !named.isEmpty() && named.get(dimension - 1) == named.getFirst() + dimension - 1;
    return adjacent ? named.getFirst() : -1;
  }

  private int indexOf(String name) {
    String match = Names.match(name, variables).orElse(null);
    if (match == null) {
      throw refusal(
          "momentum names no variable in '" + name + "'" + Names.suggestion(name, variables));
    }
    return variables.indexOf(match);
  }

  private Failure refusal(String problem) {
    return Failure.input(where + ": " + problem);
  }
}

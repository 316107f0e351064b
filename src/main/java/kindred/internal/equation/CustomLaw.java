package kindred.internal.equation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A conservation law as a user typed it. What is null is found from the flux.
 *
 * @param where the place of the law in its file, for messages
 * @param fluxY ignored in 1D
 * @param positive the quantities that must stay positive
 * @param momentum the variables that a wall reflects
 */
public record CustomLaw(
    String where,
    int dimension,
    List<String> variables,
    List<Formula> fluxX,
    List<Formula> fluxY,
    @Nullable Formula maxSpeed,
    @Nullable List<Formula> positive,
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
    if (maxSpeed != null) {
      formulas.add(maxSpeed);
    }
    List<Expression> parsed = definitions.parse(formulas, namesInFormulas());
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
    SymbolicFlux flux = new SymbolicFlux(variables, parsed.subList(0, fluxCount));
    Expression speed = maxSpeed == null ? null : parsed.getLast();
    List<Constraint> constraints = givenConstraints(parsed.subList(fluxCount, parsed.size()));
    if (variables.size() == 1) {
      checkScalar();
      return new TypedLaw(flux, ScalarWaves.Formulas.of(flux.byAxis(), speed), List.of(), -1)
          .compile();
    }
    FluxStructure structure = new FluxStructure(flux);
    return new TypedLaw(
            flux,
            waves(flux, structure, speed),
            positive == null ? structure.constraints() : constraints,
            momentum == null ? structure.momentumIndex() : momentumIndex(momentum))
        .compile();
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

  private static WaveFormulas waves(
      SymbolicFlux flux, FluxStructure structure, @Nullable Expression speed) {
    if (speed != null) {
      return new GivenSpeed(speed);
    }
    return structure.isAcoustic()
        ? AcousticWaves.Formulas.of(flux)
        : new GeneralWaves.Formulas(flux);
  }

  private List<Constraint> givenConstraints(List<Expression> parsed) {
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; positive != null && i < positive.size(); i++) {
      constraints.add(new Constraint(positive.get(i).text().strip(), parsed.get(i)));
    }
    return constraints;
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

  private int momentumIndex(List<String> names) {
    if (names.isEmpty()) {
      return -1;
    }
    int first = indexOf(names.getFirst());
    if (names.size() != dimension || indexOf(names.getLast()) != first + dimension - 1) {
      throw refusal(
          dimension == 1
              ? "momentum needs one name in 1D"
              : "momentum needs two names, for x and then y, that follow each other in variables");
    }
    return first;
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

package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.equation.Equation;
import kindred.internal.equation.StateVariables;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;
import kindred.internal.output.Extras;
import kindred.internal.output.Helpers;
import kindred.internal.output.Variables;

/** The names by which a case may ask for a quantity of its solution: the law's, and its helpers. */
record QuantityNames(Equation equation, Definitions definitions) {
  /** These keep their meaning beside a helper of the same name, such as a free stream's mach. */
  private static final List<String> RESERVED = List.of("pressure", "mach", "froude");

  /** All but the variables. */
  List<String> all() {
    List<String> variables = new StateVariables(equation).names();
    return Stream.concat(derived().stream(), helpers().stream())
        .filter(name -> !variables.contains(name))
        .toList();
  }

  /** Compiles those of some names that are helpers. */
  Helpers compile(List<String> names, String where) {
    List<String> chosen =
        names.stream().filter(helpers()::contains).filter(all()::contains).toList();
    List<String> inputs = new ArrayList<>(List.of("x", "y", "t"));
    inputs.addAll(new StateVariables(equation).names());
    Variables.derivedNames(equation)
        .forEach(name -> inputs.add(definitions.unlessTaken(name, List.of())));
    // A helper that is called t means itself here, as it does in a flux.
    inputs.subList(0, 3).replaceAll(name -> definitions.unlessTaken(name, List.of()));
    List<Formula> formulas = chosen.stream().map(name -> new Formula(name, where)).toList();
    return new Helpers(chosen, definitions.compile(formulas, inputs));
  }

  private List<String> derived() {
    return Variables.derivedNames(equation).stream()
        .filter(name -> RESERVED.contains(name) || !definitions.names().contains(name))
        .toList();
  }

  private List<String> helpers() {
    List<String> taken = new ArrayList<>(RESERVED);
    taken.retainAll(Variables.derivedNames(equation));
    taken.addAll(Extras.OF_SNAPSHOTS);
    return definitions.names().stream()
        .filter(name -> taken.stream().noneMatch(name::equalsIgnoreCase))
        .toList();
  }
}

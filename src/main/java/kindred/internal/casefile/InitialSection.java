package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.List;
import kindred.internal.equation.StateFunction;
import kindred.internal.formula.Formula;
import kindred.internal.time.Scheme;

/** Reads {@code [initial]}. */
final class InitialSection {
  static final String OFF_EQUILIBRIUM = "off_equilibrium";

  private final Table table;
  private final Functions functions;

  InitialSection(Table given, Functions functions) {
    this.table =
        functions.equation().dries()
            ? functions.withPrimitives(given, OFF_EQUILIBRIUM, Functions.LEVEL)
            : functions.withPrimitives(given, OFF_EQUILIBRIUM);
    this.functions = functions;
  }

  StateFunction state() {
    return functions.state(table);
  }

  /** One function for each kinetic velocity; none at epsilon = 0, where f is the Maxwellian. */
  List<StateFunction> offEquilibrium(Scheme scheme) {
    List<String> names = functions.equation().conservedNames();
    Table lists = table.table(OFF_EQUILIBRIUM).restrictedTo(names, "conserved variable");
    if (lists.isEmpty()) {
      return List.of();
    }
    int velocities = scheme.model().size(functions.equation().dimension());
    String expected = "a list of " + velocities + " formulas, one for each kinetic velocity";
    List<StateFunction> departures = new ArrayList<>();
    for (int n = 0; n < velocities; n++) {
      List<Formula> formulas = new ArrayList<>();
      for (String name : names) {
        Value list = lists.find(name);
        formulas.add(
            list == null
                ? new Formula("0", name)
                : list.items(velocities, expected).get(n).formula());
      }
      departures.add(functions.values(formulas));
    }
    return scheme.epsilon() == 0 ? List.of() : departures;
  }
}

package kindred.internal.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kindred.internal.equation.StateFunction;
import kindred.internal.failure.Names;
import kindred.internal.formula.Formula;
import kindred.internal.output.Donor;
import kindred.internal.solver.Start;
import kindred.internal.time.Scheme;
import org.jspecify.annotations.Nullable;

/** Reads {@code [initial]}. */
final class InitialSection {
  static final String OFF_EQUILIBRIUM = "off_equilibrium";

  private static final String FILE = "file";

  private final Table table;
  private final @Nullable Path file;
  private final Functions functions;

  InitialSection(Table given, Functions functions) {
    boolean isVariable = Names.match(FILE, functions.equation().primitiveNames()).isPresent();
    List<String> others =
        new ArrayList<>(isVariable ? List.of(OFF_EQUILIBRIUM) : List.of(OFF_EQUILIBRIUM, FILE));
    if (functions.equation().dries()) {
      others.add(Functions.LEVEL);
    }
    table = functions.withPrimitives(given, others.toArray(String[]::new));
    this.functions = functions;
    Value named = isVariable ? null : table.find(FILE);
    file = named == null ? null : named.path();
    if (named != null) {
      given.put(
          Names.match(FILE, given.keys()).orElseThrow(), named.path().toString(), named.origin());
    }
  }

  /** With a file the formulas serve the boundaries alone, and are NaN if there are none. */
  StateFunction state() {
    int components = functions.equation().components();
    return hasFormulas()
        ? functions.state(table)
        : (_, _, _, out, at) -> Arrays.fill(out, at, at + components, Double.NaN);
  }

  boolean hasFormulas() {
    return file == null
        || table.keys().stream().anyMatch(key -> !List.of(FILE, OFF_EQUILIBRIUM).contains(key));
  }

  @Nullable Start start() {
    Path path = file;
    return path == null ? null : (x, y) -> Donor.sample(path, functions.equation(), x, y);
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

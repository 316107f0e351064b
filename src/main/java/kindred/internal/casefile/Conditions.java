package kindred.internal.casefile;

import java.util.List;
import kindred.internal.equation.Equation;
import kindred.internal.failure.Names;
import kindred.internal.output.Exact;
import kindred.internal.residual.Problem;
import kindred.internal.residual.Problem.StateFunction;
import org.jspecify.annotations.Nullable;

/** Reads one boundary's table. */
record Conditions(Functions functions, StateFunction initial, @Nullable Exact exact) {
  private static final String TYPE = "type";
  private static final String FROM = "from";

  private enum Type {
    WALL,
    OUTFLOW,
    INFLOW,
    FARFIELD
  }

  Problem.Boundary read(Table given) {
    Table table = functions.withPrimitives(given, TYPE, FROM);
    Value chooser = table.get(TYPE);
    if (chooser.text().strip().equalsIgnoreCase("periodic")) {
      throw chooser.error(
          "cannot be periodic; remove the table, and set mesh.periodic = [\"x\"] or [\"x\", \"y\"].");
    }
    Type type = chooser.oneOf(Type.values());
    if (type == Type.WALL || type == Type.OUTFLOW) {
      keepOnly(given, List.of(TYPE), chooser);
      Equation equation = functions.equation();
      if (type == Type.WALL && equation.components() > 1 && equation.momentumIndex() < 0) {
        throw chooser.error(
            "cannot be a wall until equation.momentum names the variables that a wall reflects.");
      }
      return type == Type.WALL ? new Problem.Wall() : new Problem.Outflow();
    }
    Value from = table.find(FROM);
    if (from == null && table.keys().size() == 1) {
      throw table.error(
          "needs the state outside: "
              + String.join(", ", functions.equation().primitiveNames())
              + "; or from = \"initial\" or \"exact\".");
    }
    if (from != null && overridden(table, from)) {
      given.remove(Names.match(FROM, given.keys()).orElse(FROM));
      from = null;
    }
    if (from == null) {
      return new Problem.Given(functions.state(table));
    }
    keepOnly(given, List.of(TYPE, FROM), from);
    return new Problem.Given(borrowed(from));
  }

  /** Whether {@code --set} gives variables in place of the file's {@code from}. */
  private boolean overridden(Table table, Value from) {
    for (String name : functions.equation().primitiveNames()) {
      Value value = table.find(name);
      if (value != null && value.origin().override() && !from.origin().override()) {
        return true;
      }
    }
    return false;
  }

  private static void keepOnly(Table table, List<String> kept, Value chooser) {
    for (String key : table.keys()) {
      if (Names.match(key, kept).isEmpty()) {
        table.exclude(key, chooser);
      }
    }
  }

  private StateFunction borrowed(Value from) {
    if (from.oneOf(List.of("initial", "exact")).equals("initial")) {
      return initial;
    }
    List<String> primitives = functions.equation().primitiveNames();
    if (exact == null || !exact.names().containsAll(primitives)) {
      throw from.error("needs [exact] to give all of " + String.join(", ", primitives) + ".");
    }
    // The primitive variables come first.
    StateFunction values = exact.values();
    double[] all = new double[exact.names().size()];
    return functions.conserved(
        (x, y, t, out, at) -> {
          values.evaluate(x, y, t, all, 0);
          System.arraycopy(all, 0, out, at, primitives.size());
        });
  }
}

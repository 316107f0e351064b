package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import kindred.internal.boundary.BoundaryCondition;
import kindred.internal.boundary.BoundaryData;
import kindred.internal.boundary.BoundaryKind;
import kindred.internal.equation.Equation;
import kindred.internal.equation.LevelState;
import kindred.internal.equation.StateFunction;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.output.Exact;
import org.jspecify.annotations.Nullable;

/** Reads one boundary's table, and gives its kind of condition the keys that it asks for. */
final class Conditions implements BoundaryKind.Keys {
  private static final String TYPE = "type";
  private static final String FROM = "from";

  private final Functions functions;
  private final @Nullable StateFunction initial;
  private final @Nullable Exact exact;
  private final Table given;

  /** The given table, with its keys spelt as the valid ones are. */
  private final Table table;

  private final Value type;
  private final List<String> used = new ArrayList<>(List.of(TYPE));

  private Conditions(
      Table given, Functions functions, @Nullable StateFunction initial, @Nullable Exact exact) {
    this.given = given;
    this.functions = functions;
    this.initial = initial;
    this.exact = exact;
    // A variable of the law's own keeps its name, in any letter case.
    Stream<String> ofKinds =
        BoundaryKind.all().stream()
            .flatMap(kind -> kind.keys().stream())
            .filter(key -> Names.match(key, functions.equation().primitiveNames()).isEmpty());
    table =
        functions.withPrimitives(
            given, Stream.concat(Stream.of(TYPE, FROM), ofKinds).toArray(String[]::new));
    type = table.get(TYPE);
  }

  static BoundaryCondition read(
      Table given, Functions functions, @Nullable StateFunction initial, @Nullable Exact exact) {
    return new Conditions(given, functions, initial, exact).read();
  }

  private BoundaryCondition read() {
    if (type.text().strip().equalsIgnoreCase("periodic")) {
      throw type.error(
          "cannot be periodic; remove the table, and set mesh.periodic = [\"x\"] or [\"x\", \"y\"].");
    }
    Map<String, BoundaryKind> kinds = new LinkedHashMap<>();
    BoundaryKind.all().forEach(kind -> kind.names().forEach(name -> kinds.put(name, kind)));
    BoundaryCondition condition =
        Objects.requireNonNull(kinds.get(type.oneOf(kinds.keySet()))).factory().apply(this);
    keepOnly(used, type);
    return condition;
  }

  @Override
  public Equation equation() {
    return functions.equation();
  }

  @Override
  public Failure refusal(String complaint) {
    return type.error(complaint);
  }

  @Override
  public boolean has(String key) {
    return table.find(key) != null;
  }

  @Override
  public BoundaryData values(List<String> keys, String... positive) {
    List<String> all = Stream.concat(keys.stream(), Stream.of(positive)).toList();
    used.addAll(all);
    for (String key : positive) {
      if (table.get(key).raw() instanceof Number) {
        table.get(key).above(0);
      }
    }
    BoundaryData data = functions.boundaryValues(table, all);
    return new BoundaryData(
        (point, time, inner, out) -> {
          data.values().evaluate(point, time, inner, out);
          // NaN makes the state inadmissible, which is then reported with its place.
          for (int k = keys.size(); k < out.length; k++) {
            out[k] = out[k] > 0 ? out[k] : Double.NaN;
          }
        },
        data.sharpness());
  }

  @Override
  public BoundaryData state() {
    List<String> primitives = functions.namesIn(table);
    Value from = table.find(FROM);
    if (from == null && table.keys().size() == 1) {
      throw table.error(
          "needs the state outside: "
              + String.join(", ", primitives)
              + "; or from = \"initial\" or \"exact\".");
    }
    if (from != null && overridden(from)) {
      given.remove(Names.match(FROM, given.keys()).orElse(FROM));
      from = null;
    }
    if (from == null) {
      used.addAll(primitives);
      BoundaryData data = functions.boundaryValues(table, primitives);
      double[] primitive = new double[primitives.size()];
      boolean hasLevel = !primitives.equals(equation().primitiveNames());
      return new BoundaryData(
          (point, time, inner, out) -> {
            data.values().evaluate(point, time, inner, primitive);
            if (hasLevel) {
              LevelState.toConserved(equation(), primitive, point.bed(), out, 0);
            } else {
              equation().toConserved(primitive, out, 0);
            }
          },
          data.sharpness());
    }
    used.add(FROM);
    keepOnly(used, from);
    StateFunction state = borrowed(from);
    if (state instanceof LevelState water) {
      return new BoundaryData(
          (point, time, _, out) ->
              water.evaluateOver(point.bed(), point.x(), point.y(), time, out, 0),
          state.sharpness());
    }
    return new BoundaryData(
        (point, time, _, out) -> state.evaluate(point.x(), point.y(), time, out, 0),
        state.sharpness());
  }

  /** Whether {@code --set} gives variables in place of the file's {@code from}. */
  private boolean overridden(Value from) {
    for (String name : functions.namesIn(table)) {
      Value value = table.find(name);
      if (value != null && value.origin().override() && !from.origin().override()) {
        return true;
      }
    }
    return false;
  }

  private void keepOnly(List<String> kept, Value chooser) {
    for (String key : given.keys()) {
      if (Names.match(key, kept).isEmpty()) {
        given.exclude(key, chooser);
      }
    }
  }

  private StateFunction borrowed(Value from) {
    if (from.oneOf(List.of("initial", "exact")).equals("initial")) {
      if (initial == null) {
        throw from.error(
            "= \"initial\" needs formulas in [initial] beside the file; add them, or give this boundary its values.");
      }
      return initial;
    }
    List<String> primitives = equation().primitiveNames();
    if (exact == null || !exact.names().containsAll(primitives)) {
      throw from.error("needs [exact] to give all of " + String.join(", ", primitives) + ".");
    }
    // The primitive variables come first.
    StateFunction values = exact.values();
    double[] all = new double[exact.names().size()];
    StateFunction first =
        (x, y, t, out, at) -> {
          values.evaluate(x, y, t, all, 0);
          System.arraycopy(all, 0, out, at, primitives.size());
        };
    return functions.conserved(first.with(values.sharpness()));
  }
}

package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kindred.internal.boundary.BoundaryData;
import kindred.internal.equation.Datum;
import kindred.internal.equation.Equation;
import kindred.internal.equation.LevelState;
import kindred.internal.equation.Quantities;
import kindred.internal.equation.ShallowWater;
import kindred.internal.equation.Source;
import kindred.internal.equation.SourceFormulas;
import kindred.internal.equation.StateFunction;
import kindred.internal.equation.StateVariables;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Evaluator;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import kindred.internal.formula.Separation;
import kindred.internal.formula.Sharpness;
import org.jspecify.annotations.Nullable;

/**
 * Compiles tables of formulas into functions for one rank, which allocate nothing.
 *
 * @param bed the formula of the bed, if it has one
 */
record Functions(Equation equation, Definitions definitions, @Nullable Formula bed) {
  static final String LEVEL = "level";

  /** All formulas have these first, at the indices {@link #X}, {@link #Y} and {@link #T}. */
  private static final List<String> PLACE_AND_TIME = List.of("x", "y", "t");

  private static final int X = 0;
  private static final int Y = 1;
  private static final int T = 2;

  /** The primitive variables, then the other conserved ones. */
  List<String> variables() {
    return new StateVariables(equation).names();
  }

  /** A table that must give every primitive variable, and may hold the other keys. */
  Table withPrimitives(Table table, String... otherKeys) {
    List<String> valid = new ArrayList<>(equation.primitiveNames());
    Collections.addAll(valid, otherKeys);
    return table.restrictedTo(valid, "variable");
  }

  /**
   * The primitive variables, with the level of water in place of its depth if a table gives that.
   */
  List<String> namesIn(Table table) {
    List<String> names = new ArrayList<>(equation.primitiveNames());
    Value level = equation.dries() ? table.find(LEVEL) : null;
    Value depth = table.find(names.getFirst());
    if (level != null && depth != null && level.origin().override() == depth.origin().override()) {
      throw level.error("takes the place of h; remove one of the two.");
    }
    if (level != null && (depth == null || level.origin().override())) {
      names.set(0, LEVEL);
    }
    return names;
  }

  /** The formulas of the named keys, as functions of place and time. */
  StateFunction values(Table table, List<String> names) {
    return values(formulas(table, names));
  }

  StateFunction values(List<Formula> formulas) {
    return function(ofData().parse(formulas, withBed(PLACE_AND_TIME)));
  }

  /** The conserved state, from a table of every primitive variable. */
  StateFunction state(Table table) {
    List<String> names = namesIn(table);
    return names.equals(equation.primitiveNames())
        ? conserved(values(table, names))
        : new LevelState(equation, values(table, names));
  }

  StateFunction conserved(StateFunction primitives) {
    double[] primitive = new double[equation.components()];
    StateFunction state =
        (x, y, t, out, at) -> {
          primitives.evaluate(x, y, t, primitive, 0);
          equation.toConserved(primitive, out, at);
        };
    return state.with(primitives.sharpness());
  }

  /** The formulas of the named keys, which may also read the normal and the inner state. */
  BoundaryData boundaryValues(Table table, List<String> keys) {
    StateVariables inner = new StateVariables(equation);
    List<String> names = new ArrayList<>(PLACE_AND_TIME);
    Stream.concat(
            Stream.of("nx", "ny").limit(equation.dimension()),
            inner.names().stream().map(name -> "inner_" + name))
        .forEach(name -> names.add(definitions.unlessTaken(name, List.of())));
    int ofBed = names.size();
    names.add(equation.dries() ? definitions.unlessTaken(BedSetting.KEY, List.of()) : "");
    List<Expression> parsed = definitions.parse(formulas(table, keys), names);
    Evaluator evaluator = Evaluator.of(parsed);
    int firstOfInner = PLACE_AND_TIME.size() + equation.dimension();
    boolean readsInner = parsed.stream().anyMatch(formula -> formula.reads(v -> v >= firstOfInner));
    double[] inputs = new double[names.size()];
    return new BoundaryData(
        (point, t, state, out) -> {
          place(inputs, point.x(), point.y(), t);
          inputs[ofBed] = point.bed();
          System.arraycopy(point.normal(), 0, inputs, PLACE_AND_TIME.size(), point.normal().length);
          if (readsInner) {
            inner.evaluate(state, 0, inputs, firstOfInner);
          }
          evaluator.evaluate(inputs, 0, out, 0);
        },
        new Sharpness(parsed, X, Y, T));
  }

  /** The law's own source, plus a formula for any conserved variable. Null if all is zero. */
  @Nullable Source source(Table given) {
    Table table = given.restrictedTo(equation.conservedNames(), "conserved variable");
    List<Formula> formulas = new ArrayList<>();
    for (String name : equation.conservedNames()) {
      Value value = table.find(name);
      formulas.add(value == null ? new Formula("0", name) : value.formula());
    }
    List<Expression> parsed = withFriction(formulas);
    Map<Expression, List<Expression>> factors = products(parsed);
    SourceFormulas symbolic = SourceFormulas.of(equation, parsed, List.copyOf(factors.values()));
    Source.Values own = equation.source();
    if (symbolic != null && symbolic.unknowns.length == 0) {
      return own == null ? null : new Source(own, Sharpness.NONE, List.of(), null);
    }
    List<Source.Product> products = new ArrayList<>();
    factors.forEach(
        (data, factor) ->
            products.add(
                new Source.Product(
                    function(List.of(data)), data.reads(v -> v == T), ofState(factor))));
    return new Source(
        own == null ? ofState(parsed) : sum(own, ofState(parsed)),
        new Sharpness(parsed, X, Y, T),
        List.copyOf(products),
        own == null ? symbolic : null);
  }

  /**
   * Parses a source's formulas. Those of water's momentum get the bed's friction, and see dry land
   * as a film, since they often divide by the depth.
   */
  private List<Expression> withFriction(List<Formula> source) {
    if (!(equation.formulas() instanceof ShallowWater water)) {
      return parseOfState(source);
    }
    Formula manning = Objects.requireNonNullElse(water.manning(), new Formula("0", "manning"));
    List<Expression> parsed =
        parseOfState(Stream.concat(source.stream(), Stream.of(manning)).toList());
    Expression n = parsed.getLast();
    List<Expression> variables =
        IntStream.range(0, variables().size())
            .mapToObj(k -> n.variable(PLACE_AND_TIME.size() + k))
            .toList();
    Expression depth = variables.getFirst();
    Expression film = depth.max(n.constant(ShallowWater.DRY));
    List<Expression> friction =
        water.friction(
            n,
            film,
            variables.subList(1, source.size()),
            variables.subList(source.size(), variables.size()));
    return IntStream.range(0, source.size())
        .mapToObj(
            c ->
                c == 0
                    ? parsed.getFirst()
                    : parsed
                        .get(c)
                        .replacing(depth::sameAs, _ -> film)
                        .plus(n.isZero() ? n : friction.get(c)))
        .toList();
  }

  /** The helpers, with water's level, and its bed unless that comes from a file. */
  private Definitions ofData() {
    if (!equation.dries()) {
      return definitions;
    }
    Definitions all = definitions.withDefault(LEVEL, new Formula("h + " + BedSetting.KEY, LEVEL));
    return equation.datum() == null
        ? all.withDefault(BedSetting.KEY, new Formula("0", BedSetting.KEY))
        : bed == null ? all : all.withDefault(BedSetting.KEY, bed);
  }

  /** A bed from a file is one more variable. */
  private List<String> withBed(List<String> names) {
    boolean sampled = equation.dries() && equation.datum() != null && bed == null;
    return sampled
        ? Stream.concat(
                names.stream(), Stream.of(definitions.unlessTaken(BedSetting.KEY, List.of())))
            .toList()
        : names;
  }

  /** Writes the bed to the last of the inputs, if the formulas read it there. */
  private StateFunction bedFor(List<Expression> parsed, int index) {
    Datum datum = equation.datum();
    return datum != null && parsed.stream().anyMatch(formula -> formula.reads(v -> v == index))
        ? datum.terrain().heights()
        : (_, _, _, _, _) -> {};
  }

  /**
   * The terms D G of a source whose data D have features in space: each D, with a G for each
   * equation.
   */
  private static Map<Expression, List<Expression>> products(List<Expression> source) {
    List<Map<Expression, Expression>> byEquation =
        source.stream()
            .map(formula -> Separation.of(formula, v -> v == X || v == Y, T).products())
            .toList();
    Map<Expression, List<Expression>> products = new LinkedHashMap<>();
    for (Expression data :
        byEquation.stream().flatMap(terms -> terms.keySet().stream()).distinct().toList()) {
      if (new Sharpness(List.of(data), X, Y, T).hasFeaturesInSpace()) {
        products.put(
            data,
            byEquation.stream().map(terms -> terms.getOrDefault(data, data.constant(0))).toList());
      }
    }
    return products;
  }

  private Source.Values sum(Source.Values first, Source.Values second) {
    double[] part = new double[equation.components()];
    return (x, y, t, u, at, out) -> {
      first.evaluate(x, y, t, u, at, out);
      System.arraycopy(out, at, part, 0, part.length);
      second.evaluate(x, y, t, u, at, out);
      for (int c = 0; c < part.length; c++) {
        out[at + c] += part[c];
      }
    };
  }

  /** Parses formulas of place, time, the variables and the law's further quantities. */
  private List<Expression> parseOfState(List<Formula> formulas) {
    List<String> names = new ArrayList<>(PLACE_AND_TIME);
    names.addAll(variables());
    for (String name : Quantities.namesOf(equation)) {
      names.add(definitions.unlessTaken(name, List.of()));
    }
    return ofData().parse(formulas, withBed(names));
  }

  /** Compiles what {@link #parseOfState} has given. */
  private Source.Values ofState(List<Expression> parsed) {
    Evaluator evaluator = Evaluator.of(parsed);
    StateVariables variables = new StateVariables(equation);
    Quantities quantities = new Quantities(equation);
    int firstQuantity = PLACE_AND_TIME.size() + variables.names().size();
    boolean readsQuantity =
        parsed.stream().anyMatch(formula -> formula.reads(v -> v >= firstQuantity));
    double[] inputs = new double[firstQuantity + quantities.names().size() + 1];
    StateFunction height = bedFor(parsed, inputs.length - 1);
    return (x, y, t, u, at, out) -> {
      place(inputs, x, y, t);
      height.evaluate(x, y, t, inputs, inputs.length - 1);
      variables.evaluate(u, at, inputs, PLACE_AND_TIME.size());
      if (readsQuantity) {
        quantities.evaluate(u, at, inputs, firstQuantity);
      }
      evaluator.evaluate(inputs, 0, out, at);
    };
  }

  private StateFunction function(List<Expression> parsed) {
    Evaluator evaluator = Evaluator.of(parsed);
    double[] inputs = new double[PLACE_AND_TIME.size() + 1];
    StateFunction height = bedFor(parsed, inputs.length - 1);
    StateFunction function =
        (x, y, t, out, at) -> {
          place(inputs, x, y, t);
          height.evaluate(x, y, t, inputs, inputs.length - 1);
          evaluator.evaluate(inputs, 0, out, at);
        };
    return function.with(new Sharpness(parsed, X, Y, T));
  }

  private static List<Formula> formulas(Table table, List<String> keys) {
    return keys.stream().map(key -> table.get(key).formula()).toList();
  }

  private static void place(double[] inputs, double x, double y, double t) {
    inputs[X] = x;
    inputs[Y] = y;
    inputs[T] = t;
  }
}

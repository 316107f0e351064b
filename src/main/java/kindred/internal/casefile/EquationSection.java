package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kindred.internal.equation.BuiltInLaw;
import kindred.internal.equation.CustomLaw;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Terrain;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Expression;
import kindred.internal.formula.Formula;
import org.jspecify.annotations.Nullable;

/** Reads {@code [equation]}. */
final class EquationSection implements Law {
  private static final String CUSTOM = "custom";

  private final Settings settings;
  private final Table table;

  /** Null for a typed-in law. */
  private final @Nullable BuiltInLaw builtIn;

  private final @Nullable BedSetting bed;

  EquationSection(Settings settings) {
    this.settings = settings;
    table = settings.section("equation");
    Value chooser = settings.get(Key.EQUATION_NAME);
    Map<String, BuiltInLaw> laws = new LinkedHashMap<>();
    BuiltInLaw.all().forEach(law -> laws.put(law.name(), law));
    builtIn =
        laws.get(chooser.oneOf(Stream.concat(laws.keySet().stream(), Stream.of(CUSTOM)).toList()));
    for (String key : table.keys()) {
      boolean applies =
          builtIn == null ? !parameterKeys().contains(key) : keysOf(builtIn).contains(key);
      if (!applies && !key.equals(Key.EQUATION_NAME.word())) {
        table.exclude(key, chooser);
      }
    }
    bed = BedSetting.of(settings);
  }

  /** The keys that the built-in laws add to the section. */
  static List<String> parameterKeys() {
    return BuiltInLaw.all().stream().flatMap(law -> keysOf(law).stream()).distinct().toList();
  }

  private static List<String> keysOf(BuiltInLaw law) {
    return law.parameters().stream().map(BuiltInLaw.Parameter::key).toList();
  }

  /** The constants that formulas know by the names of their keys. */
  Map<String, Formula> parameters() {
    Map<String, Formula> parameters = new LinkedHashMap<>();
    for (BuiltInLaw.Parameter parameter :
        builtIn == null ? List.<BuiltInLaw.Parameter>of() : builtIn.parameters()) {
      if (parameter instanceof BuiltInLaw.Constant constant) {
        Value value = valueOf(constant);
        parameters.put(constant.key(), value.with(value.number()).formula());
      }
    }
    return parameters;
  }

  @Override
  public Equation create(int dimension, Definitions definitions) {
    if (builtIn == null) {
      return custom(dimension, definitions);
    }
    BuiltInLaw.Values values =
        new BuiltInLaw.Values() {
          @Override
          public double of(BuiltInLaw.Constant parameter) {
            return valueOf(parameter).above(parameter.above());
          }

          @Override
          public double[] of(BuiltInLaw.Vector parameter) {
            String expected = dimension == 1 ? "[a] on an interval" : "[ax, ay] in 2D";
            return table
                .get(parameter.key())
                .knowing(settings.constants())
                .numbers(dimension, expected);
          }

          @Override
          public @Nullable Terrain of(BuiltInLaw.Surface parameter) {
            return bed == null ? null : bed.terrain(definitions);
          }

          @Override
          public @Nullable Formula of(BuiltInLaw.Coefficient parameter) {
            Value value = table.find(parameter.key());
            if (value != null && value.raw() instanceof Number) {
              value.notNegative();
            }
            return value == null ? null : value.formula();
          }

          @Override
          public Expression of(BuiltInLaw.Property parameter) {
            Value value = table.get(parameter.key());
            if (value.raw() instanceof Number) {
              value.notNegative();
            }
            List<String> names =
                Stream.of("temperature", "t", "x", "y")
                    .map(name -> definitions.unlessTaken(name, List.of()))
                    .toList();
            return definitions.parse(List.of(value.formula()), names).getFirst();
          }
        };
    return builtIn.factory().create(dimension, values).compile();
  }

  /** What the user gave, or else the default. */
  private Value valueOf(BuiltInLaw.Constant parameter) {
    if (table.find(parameter.key()) == null) {
      Origin origin = settings.get(Key.EQUATION_NAME).origin();
      if (!parameter.inFlux()) {
        return new Value(table.dotted(parameter.key()), parameter.fallback(), origin);
      }
      table.put(parameter.key(), parameter.fallback(), origin);
    }
    return table.get(parameter.key()).knowing(settings.constants());
  }

  private Equation custom(int dimension, Definitions definitions) {
    Value names = settings.get(Key.EQUATION_VARIABLES);
    List<String> variables = new ArrayList<>();
    for (Value item : names.items()) {
      variables.add(item.text());
    }
    for (Key key : List.of(Key.EQUATION_FLUX_Y, Key.EQUATION_VISCOUS_Y)) {
      if (dimension == 1 && settings.find(key) != null) {
        throw settings.get(key).error("has no meaning on an interval; remove it.");
      }
    }
    List<Formula> viscous = new ArrayList<>();
    if (settings.find(Key.EQUATION_VISCOUS_X) != null
        || settings.find(Key.EQUATION_VISCOUS_Y) != null) {
      for (Key key :
          List.of(Key.EQUATION_VISCOUS_X, Key.EQUATION_VISCOUS_Y).subList(0, dimension)) {
        viscous.addAll(oneEach(key, variables));
      }
    }
    Value maxSpeed = settings.find(Key.EQUATION_MAX_SPEED);
    Value positive = settings.find(Key.EQUATION_POSITIVE);
    Value nonnegative = settings.find(Key.EQUATION_NONNEGATIVE);
    Value momentum = settings.find(Key.EQUATION_MOMENTUM);
    return new CustomLaw(
            names.where(),
            dimension,
            variables,
            flux(Key.EQUATION_FLUX_X, variables),
            dimension == 1 ? List.of() : flux(Key.EQUATION_FLUX_Y, variables),
            settings.find(Key.EQUATION_NONCONSERVATIVE) == null
                ? List.of()
                : flux(Key.EQUATION_NONCONSERVATIVE, variables),
            viscous,
            maxSpeed == null || maxSpeed.isAuto() ? null : maxSpeed.formula(),
            positive == null || positive.isAuto() ? null : formulas(positive.items()),
            nonnegative == null ? List.of() : formulas(nonnegative.items()),
            momentum == null || momentum.isAuto() ? null : among(momentum, variables),
            definitions)
        .create();
  }

  private List<Formula> flux(Key key, List<String> variables) {
    if (settings.find(key) == null
        && (settings.find(Key.EQUATION_NONCONSERVATIVE) != null
            || settings.find(Key.EQUATION_VISCOUS_X) != null)) {
      return Collections.nCopies(variables.size(), new Formula("0", key.word()));
    }
    return oneEach(key, variables);
  }

  private List<Formula> oneEach(Key key, List<String> variables) {
    String expected = "a list with one formula for each of " + variables;
    return formulas(settings.get(key).items(variables.size(), expected));
  }

  private static List<String> among(Value list, List<String> variables) {
    List<String> names = new ArrayList<>();
    for (Value item : list.items()) {
      names.add(item.oneOf(variables));
    }
    return names;
  }

  private static List<Formula> formulas(List<Value> values) {
    List<Formula> formulas = new ArrayList<>();
    for (Value value : values) {
      formulas.add(value.formula());
    }
    return formulas;
  }
}

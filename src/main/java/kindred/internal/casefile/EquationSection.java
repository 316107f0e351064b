package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kindred.internal.equation.Advection;
import kindred.internal.equation.Burgers;
import kindred.internal.equation.CustomLaw;
import kindred.internal.equation.Equation;
import kindred.internal.equation.Euler;
import kindred.internal.equation.ShallowWater;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;

/** Reads {@code [equation]}. */
final class EquationSection implements Law {
  private enum Name {
    ADVECTION,
    BURGERS,
    EULER,
    SHALLOW_WATER,
    CUSTOM
  }

  private final Settings settings;
  private final Name name;

  EquationSection(Settings settings) {
    this.settings = settings;
    Value chooser = settings.get(Key.EQUATION_NAME);
    name = chooser.oneOf(Name.values());
    for (Key key : Key.values()) {
      if (key.section().equals("equation") && key != Key.EQUATION_NAME && user(key) != name) {
        settings.exclude(key, chooser);
      }
    }
  }

  private static Name user(Key key) {
    return switch (key) {
      case EQUATION_VELOCITY -> Name.ADVECTION;
      case EQUATION_GAMMA -> Name.EULER;
      case EQUATION_GRAVITY -> Name.SHALLOW_WATER;
      default -> Name.CUSTOM;
    };
  }

  /** The constants that formulas know by the names of their keys. */
  Map<String, Formula> parameters() {
    Map<String, Formula> parameters = new LinkedHashMap<>();
    for (Key key : List.of(Key.EQUATION_GAMMA, Key.EQUATION_GRAVITY)) {
      if (user(key) == name) {
        Value value = settings.get(key);
        parameters.put(key.word(), value.with(value.number()).formula());
      }
    }
    return parameters;
  }

  @Override
  public Equation create(int dimension, Definitions definitions) {
    return switch (name) {
      case ADVECTION ->
          new Advection(
              settings
                  .get(Key.EQUATION_VELOCITY)
                  .numbers(dimension, dimension == 1 ? "[a] on an interval" : "[ax, ay] in 2D"));
      case BURGERS -> new Burgers(dimension);
      case EULER -> new Euler(dimension, settings.get(Key.EQUATION_GAMMA).above(1));
      case SHALLOW_WATER ->
          new ShallowWater(dimension, settings.get(Key.EQUATION_GRAVITY).above(0));
      case CUSTOM -> custom(dimension, definitions);
    };
  }

  private Equation custom(int dimension, Definitions definitions) {
    Value names = settings.get(Key.EQUATION_VARIABLES);
    List<String> variables = new ArrayList<>();
    for (Value item : names.items()) {
      variables.add(item.text());
    }
    Value fluxY = settings.find(Key.EQUATION_FLUX_Y);
    if (dimension == 1 && fluxY != null) {
      throw fluxY.error("has no meaning on an interval; remove it.");
    }
    Value maxSpeed = settings.find(Key.EQUATION_MAX_SPEED);
    Value positive = settings.find(Key.EQUATION_POSITIVE);
    Value momentum = settings.find(Key.EQUATION_MOMENTUM);
    return new CustomLaw(
            names.where(),
            dimension,
            variables,
            flux(Key.EQUATION_FLUX_X, variables),
            dimension == 1 ? List.of() : flux(Key.EQUATION_FLUX_Y, variables),
            maxSpeed == null || maxSpeed.isAuto() ? null : maxSpeed.formula(),
            positive == null || positive.isAuto() ? null : formulas(positive.items()),
            momentum == null || momentum.isAuto() ? null : among(momentum, variables),
            definitions)
        .create();
  }

  private List<Formula> flux(Key key, List<String> variables) {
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

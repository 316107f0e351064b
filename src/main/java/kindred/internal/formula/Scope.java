package kindred.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kindred.internal.failure.Names;
import org.jspecify.annotations.Nullable;

/** What names mean while formulas are parsed together, and the limits on that work. */
final class Scope {
  static final int MAX_NESTING = 200;
  static final int MAX_TERMS = 20_000;
  static final int MAX_NESTED_ROOTS = 2;

  private final Graph graph = new Graph();
  private final Map<String, Formula> definitions;
  private final int variableCount;
  private final boolean lenient;

  /** The variables, and then the unknowns of the enclosing roots. */
  private final List<String> variables;

  /** Parsed helpers, for each enclosing root, since a helper may use a root's unknown. */
  private final List<Map<String, Expression>> helpers = new ArrayList<>();

  private final List<String> expanding = new ArrayList<>();

  /** The calls of ddx and ddy so far; null where they have no meaning. */
  private @Nullable List<Partial> partials;

  private int nesting;
  private int terms;

  /**
   * Starts a scope.
   *
   * @param lenient whether any name that is not defined is taken for a variable
   */
  Scope(Map<String, Formula> definitions, List<String> variables, boolean lenient) {
    this.definitions = definitions;
    this.variables = new ArrayList<>(variables);
    this.variableCount = variables.size();
    this.lenient = lenient;
    helpers.add(new HashMap<>());
  }

  Graph graph() {
    return graph;
  }

  void enter(Formula formula, int position) {
    if (++nesting > MAX_NESTING) {
      throw formula.error(
          position, "brackets, calls and helpers nest at most " + MAX_NESTING + " deep");
    }
    if (++terms > MAX_TERMS) {
      throw formula.error(
          position, "formulas and their helpers have at most " + MAX_TERMS + " terms together");
    }
  }

  void leave() {
    nesting--;
  }

  /** Allows ddx and ddy from now on, and gathers their calls. */
  void gatherPartials(List<Partial> into) {
    partials = into;
  }

  /** The variable that stands for a derivative. It follows the unknowns of roots. */
  Expression partial(int axis, Expression of, Formula formula, int position) {
    if (lenient) {
      return graph.variable(0);
    }
    int first = variableCount + MAX_NESTED_ROOTS;
    if (partials == null) {
      throw formula.error(
          position,
          "ddx and ddy can be used only in equation.nonconservative, viscous_x and viscous_y");
    }
    if (of.reads(variable -> variable >= first)) {
      throw formula.error(position, "a derivative cannot stand inside another");
    }
    for (Partial known : partials) {
      if (known.axis() == axis && known.of().sameAs(of)) {
        return graph.variable(known.variable());
      }
    }
    partials.add(new Partial(first + partials.size(), axis, of));
    return graph.variable(partials.getLast().variable());
  }

  /** Introduces a root's unknown, and gives its index as a variable. */
  int bind(String unknown, Formula formula, int position) {
    if (variables.size() - variableCount == MAX_NESTED_ROOTS) {
      throw formula.error(position, "roots nest at most " + MAX_NESTED_ROOTS + " deep");
    }
    variables.add(unknown);
    helpers.add(new HashMap<>());
    return variables.size() - 1;
  }

  void unbind() {
    variables.removeLast();
    helpers.removeLast();
  }

  Expression resolve(String name, Formula formula, int position) {
    int index = variables.lastIndexOf(name);
    Formula definition = definitions.get(name);
    if (definition != null && index >= 0 && index < variableCount) {
      throw formula.error(
          position, "'" + name + "' is a variable here, and also in [define]; rename it there");
    }
    if (index >= 0) {
      return graph.variable(index);
    }
    if (definition != null) {
      return helper(name, definition, formula, position);
    }
    if (name.equals("pi")) {
      return graph.constant(Math.PI);
    }
    return lenient
        ? graph.variable(0)
        : resolve(respelt(name, formula, position), formula, position);
  }

  private String respelt(String name, Formula formula, int position) {
    List<String> named = variables.stream().filter(variable -> !variable.isEmpty()).toList();
    Set<String> valid = new LinkedHashSet<>(named);
    valid.addAll(definitions.keySet());
    valid.add("pi");
    String match = Names.match(name, valid).orElse(null);
    if (match != null) {
      return match;
    }
    if (Names.match(name, Functions.NAMES).isPresent()) {
      throw formula.error(position, "'" + name + "' is a function; write " + name + "(...)");
    }
    String known =
        named.isEmpty()
            ? " No variable can be used here."
            : " The variables here are " + String.join(", ", named) + ".";
    throw formula.error(
        position, "unknown name '" + name + "'" + Names.suggestion(name, valid) + known);
  }

  private Expression helper(String name, Formula definition, Formula user, int position) {
    Expression parsed = helpers.getLast().get(name);
    if (parsed != null) {
      return parsed;
    }
    if (expanding.contains(name)) {
      List<String> cycle = expanding.subList(expanding.indexOf(name), expanding.size());
      throw user.error(
          position,
          "'" + name + "' is defined by itself: " + String.join(" -> ", cycle) + " -> " + name);
    }
    expanding.add(name);
    parsed = Parser.parse(definition, this);
    expanding.removeLast();
    helpers.getLast().put(name, parsed);
    return parsed;
  }
}

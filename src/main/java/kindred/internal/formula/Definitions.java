package kindred.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;

/**
 * The constants and helper formulas of a {@code [define]} table, and the way in to this package. A
 * helper sees the variables of the formula that uses it. Threads may share an instance.
 */
public final class Definitions {
  private final Map<String, Formula> helpers;

  private Definitions(Map<String, Formula> helpers) {
    this.helpers = new LinkedHashMap<>(helpers);
  }

  public static Definitions none() {
    return new Definitions(Map.of());
  }

  /** Takes helpers in any order, and refuses bad names, bad syntax and cycles even if unused. */
  public static Definitions of(Map<String, Formula> helpers) {
    Scope scope = new Scope(helpers, List.of(), true);
    for (Map.Entry<String, Formula> helper : helpers.entrySet()) {
      requireName(helper.getKey(), helper.getValue().where());
      scope.resolve(helper.getKey(), helper.getValue(), 0);
    }
    return new Definitions(helpers);
  }

  /** The same with one more helper, unless its name is taken. */
  public Definitions withDefault(String name, Formula formula) {
    Definitions more = new Definitions(helpers);
    if (!unlessTaken(name, List.of()).isEmpty()) {
      more.helpers.put(name, formula);
    }
    return more;
  }

  /** The helpers' names, in the order given. */
  public List<String> names() {
    return List.copyOf(helpers.keySet());
  }

  /** Refuses a name that formulas could not refer to. */
  public static void requireName(String name, String where) {
    if (!Tokens.isName(name)) {
      throw Failure.input(
          where + ": '" + name + "' is not a name; use a letter, then letters, digits and '_'");
    }
  }

  /**
   * The name itself, or "" if a helper or one of the user's own names could be meant by it. So a
   * name that Kindred adds to some formulas never changes what a case meant without it.
   */
  public String unlessTaken(String name, List<String> own) {
    return Stream.concat(helpers.keySet().stream(), own.stream()).anyMatch(name::equalsIgnoreCase)
        ? ""
        : name;
  }

  /** Parses formulas together. A variable's index is its place in the list, and "" skips one. */
  public List<Expression> parse(List<Formula> formulas, List<String> variables) {
    return parse(formulas, List.of(), variables, List.of());
  }

  /** The same, followed by formulas that may call ddx and ddy. The calls are added to a list. */
  public List<Expression> parse(
      List<Formula> plain,
      List<Formula> differential,
      List<String> variables,
      List<Partial> calls) {
    Scope scope = new Scope(helpers, variables, false);
    List<Expression> expressions = new ArrayList<>();
    plain.forEach(formula -> expressions.add(Parser.parse(formula, scope)));
    scope.gatherPartials(calls);
    differential.forEach(formula -> expressions.add(Parser.parse(formula, scope)));
    return expressions;
  }

  /** Gives a new evaluator of all the formulas, which reads the variables in the order given. */
  public Evaluator compile(List<Formula> formulas, List<String> variables) {
    return Evaluator.of(parse(formulas, variables));
  }

  /** The value of a formula without variables, which must be finite. */
  public double constant(Formula formula) {
    double[] value = new double[1];
    compile(List.of(formula), List.of()).evaluate(value, 0, value, 0);
    if (!Double.isFinite(value[0])) {
      throw formula.error(0, "the value is " + value[0] + ", but must be a finite number");
    }
    return value[0];
  }
}

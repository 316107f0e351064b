package kindred.internal.formula;

import static kindred.internal.formula.Operation.ADD;
import static kindred.internal.formula.Operation.ATMOST;
import static kindred.internal.formula.Operation.DIVIDE;
import static kindred.internal.formula.Operation.EQUAL;
import static kindred.internal.formula.Operation.LESS;
import static kindred.internal.formula.Operation.MULTIPLY;
import static kindred.internal.formula.Operation.POW;
import static kindred.internal.formula.Operation.SUBTRACT;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kindred.internal.failure.Names;
import org.jspecify.annotations.Nullable;

/** Reads one formula by recursive descent, with a method for each level of precedence. */
final class Parser {
  private final Formula formula;
  private final Tokens tokens;
  private final Scope scope;

  private Parser(Formula formula, Scope scope) {
    this.formula = formula;
    this.tokens = new Tokens(formula);
    this.scope = scope;
  }

  static Expression parse(Formula formula, Scope scope) {
    Parser parser = new Parser(formula, scope);
    Expression expression = parser.either();
    if (!parser.tokens.atEnd()) {
      throw parser.tokens.unexpected("an operator or the end");
    }
    return expression;
  }

  private Expression either() {
    Expression result = both();
    while (tokens.take("||")) {
      result = result.select(result.constant(1), not(not(both())));
    }
    return result;
  }

  private Expression both() {
    Expression result = comparisons();
    while (tokens.take("&&")) {
      result = result.select(not(not(comparisons())), result.constant(0));
    }
    return result;
  }

  /** A chain such as {@code 0 < x <= 1} holds if each of its links does. */
  private Expression comparisons() {
    Expression left = sum();
    Expression chain = null;
    for (String symbol = comparison(); symbol != null; symbol = comparison()) {
      Expression right = sum();
      Expression link =
          switch (symbol) {
            case "<" -> left.apply(LESS, right);
            case ">" -> right.apply(LESS, left);
            case "<=" -> left.apply(ATMOST, right);
            case ">=" -> right.apply(ATMOST, left);
            case "==" -> left.apply(EQUAL, right);
            default -> not(left.apply(EQUAL, right));
          };
      chain = chain == null ? link : chain.times(link);
      left = right;
    }
    return chain == null ? left : chain;
  }

  private @Nullable String comparison() {
    for (String symbol : List.of("<=", ">=", "==", "!=", "<", ">")) {
      if (tokens.take(symbol)) {
        return symbol;
      }
    }
    return null;
  }

  private Expression sum() {
    Expression result = product();
    while (true) {
      if (tokens.take("+")) {
        result = result.apply(ADD, product());
      } else if (tokens.take("-")) {
        result = result.apply(SUBTRACT, product());
      } else {
        return result;
      }
    }
  }

  private Expression product() {
    Expression result = signed();
    while (true) {
      if (tokens.take("*")) {
        result = result.apply(MULTIPLY, signed());
      } else if (tokens.take("/")) {
        result = result.apply(DIVIDE, signed());
      } else {
        return result;
      }
    }
  }

  /** Every recursion passes through here, so this is where the limits are kept. */
  private Expression signed() {
    scope.enter(formula, tokens.position());
    Expression result;
    if (tokens.take("-")) {
      result = signed().negated();
    } else if (tokens.take("+")) {
      result = signed();
    } else if (tokens.take("!")) {
      result = not(signed());
    } else {
      result = atom();
      if (tokens.take("^") || tokens.take("**")) {
        result = result.apply(POW, signed());
      }
    }
    scope.leave();
    return result;
  }

  private Expression atom() {
    int start = tokens.position();
    if (tokens.atNumber()) {
      return scope.graph().constant(tokens.number());
    }
    if (tokens.atName()) {
      String name = tokens.name();
      return tokens.take("(") ? call(name, start) : scope.resolve(name, formula, start);
    }
    if (!tokens.take("(")) {
      throw tokens.unexpected("a number, a name or '('");
    }
    Expression inner = either();
    tokens.expect(")");
    return inner;
  }

  private Expression call(String written, int start) {
    String name = written.toLowerCase(Locale.ROOT);
    if (!Functions.NAMES.contains(name)) {
      String advice = Names.suggestion(name.equals("ln") ? "log" : name, Functions.NAMES);
      throw formula.error(start, "unknown function '" + written + "'" + advice);
    }
    if (name.equals("root")) {
      return root(start);
    }
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(either());
    } while (tokens.take(","));
    tokens.expect(")");
    int arity = Functions.arity(name);
    boolean open = Functions.takesAnyNumber(name);
    if (open ? arguments.size() < arity : arguments.size() != arity) {
      String count = (open ? "at least " : "") + arity + (arity == 1 ? " argument" : " arguments");
      throw formula.error(start, name + " takes " + count + ", not " + arguments.size());
    }
    if (name.equals("ddx") || name.equals("ddy")) {
      return scope.partial(name.equals("ddx") ? 0 : 1, arguments.getFirst(), formula, start);
    }
    return Functions.call(name, arguments);
  }

  private Expression root(int start) {
    String unknown = tokens.atName() ? tokens.name() : "";
    if (unknown.isEmpty() || !tokens.take(",")) {
      throw formula.error(start, "root starts with its unknown, as in root(s, s^2 - 2, 0, 2)");
    }
    int index = scope.bind(unknown, formula, start);
    Expression function = either();
    scope.unbind();
    tokens.expect(",");
    Expression low = either();
    tokens.expect(",");
    Expression high = either();
    tokens.expect(")");
    return scope.graph().root(index, function, low, high);
  }

  private static Expression not(Expression condition) {
    return condition.apply(EQUAL, condition.constant(0));
  }
}

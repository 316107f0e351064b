package kindred.internal.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import kindred.internal.failure.Failure;
import kindred.internal.failure.Names;
import kindred.internal.formula.Definitions;
import kindred.internal.formula.Formula;

/**
 * One setting, read as whatever its key needs.
 *
 * @param name the dotted key, for messages
 * @param raw a string, long, double, boolean, {@link Table}, or a list of them
 */
record Value(String name, Object raw, Origin origin) {
  static final String AUTO = "auto";

  String where() {
    return origin.place() + ": " + name;
  }

  /** An error about this setting; the complaint continues a sentence that starts with its name. */
  Failure error(String complaint) {
    return Failure.input(where() + " " + complaint);
  }

  Failure mustBe(String expected) {
    return error("must be " + expected + ", not " + TomlText.brief(raw) + ".");
  }

  Value with(Object other) {
    return new Value(name, other, origin);
  }

  boolean isAuto() {
    return raw instanceof String text && text.strip().equalsIgnoreCase(AUTO);
  }

  /** A finite number, which may be written as a constant formula such as "2*pi". */
  double number() {
    if (raw instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    if (raw instanceof String) {
      try {
        return Definitions.none().constant(formula());
      } catch (Failure _) {
        // The formula's own complaint would puzzle someone who never meant one.
      }
    }
    throw mustBe("a finite number");
  }

  double above(int bound) {
    if (number() <= bound) {
      throw mustBe("greater than " + bound);
    }
    return number();
  }

  double notNegative() {
    if (number() < 0) {
      throw mustBe("zero or more");
    }
    return Math.abs(number());
  }

  /** A whole number within the limits, which may be written as a real. */
  long whole(long least, long most) {
    if (raw instanceof Number number
        && number.doubleValue() == Math.rint(number.doubleValue())
        && number.longValue() >= least
        && number.longValue() <= most) {
      return number.longValue();
    }
    throw mustBe(
        "a whole number "
            + (most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most));
  }

  String text() {
    if (raw instanceof String text && !text.isBlank()) {
      return text;
    }
    throw mustBe("text in quotes");
  }

  /** The valid name that this one spells, in any letter case. */
  String oneOf(Collection<String> valid) {
    String typed = text().strip();
    String match = Names.match(typed, valid).orElse(null);
    if (match == null) {
      throw error("cannot be " + TomlText.brief(typed) + Names.choices(typed, valid));
    }
    return match;
  }

  <E extends Enum<E>> E oneOf(E[] constants) {
    List<String> names = new ArrayList<>();
    for (E constant : constants) {
      names.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return constants[names.indexOf(oneOf(names))];
  }

  Formula formula() {
    if (raw instanceof Number) {
      return new Formula(Double.toString(number()), where());
    }
    if (raw instanceof String text) {
      return new Formula(text, where());
    }
    throw mustBe("a number or a formula in quotes");
  }

  Table table() {
    if (raw instanceof Table table) {
      return table;
    }
    throw mustBe("a table, [" + name + "]");
  }

  /** The items of a list. A single value counts as a list of one. */
  List<Value> items() {
    if (!(raw instanceof List<?> list)) {
      return List.of(this);
    }
    List<Value> items = new ArrayList<>();
    for (Object item : list) {
      items.add(with(item));
    }
    return items;
  }

  /** Exactly {@code count} items; {@code expected} says what they are. */
  List<Value> items(int count, String expected) {
    List<Value> items = items();
    if (items.size() != count) {
      throw mustBe(expected);
    }
    return items;
  }

  double[] numbers(int count, String expected) {
    List<Value> items = items(count, expected);
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = items.get(i).number();
    }
    return numbers;
  }
}

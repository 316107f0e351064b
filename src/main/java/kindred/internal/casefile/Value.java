package kindred.internal.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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
 * @param constants the names that a number may use
 */
record Value(String name, Object raw, Origin origin, Definitions constants) {
  static final String AUTO = "auto";

  Value(String name, Object raw, Origin origin) {
    this(name, raw, origin, Definitions.none());
  }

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
    return new Value(name, other, origin, constants);
  }

  Value knowing(Definitions definitions) {
    return new Value(name, raw, origin, definitions);
  }

  boolean isAuto() {
    return raw instanceof String text && text.strip().equalsIgnoreCase(AUTO);
  }

  /** A finite number, which may be written as a constant formula such as "2*pi". */
  double number() {
    double number = numberOrNaN();
    if (!Double.isFinite(number)) {
      throw mustBe("a finite number");
    }
    return number;
  }

  private double numberOrNaN() {
    if (raw instanceof Number number) {
      return number.doubleValue();
    }
    try {
      return constants.constant(formula());
    } catch (Failure _) {
      // The formula's own complaint would puzzle someone who never meant one.
      return Double.NaN;
    }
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
    double number = numberOrNaN();
    long whole = (long) number;
    if (number == Math.rint(number) && whole >= least && whole <= most) {
      return whole;
    }
    throw mustBe(
        "a whole number "
            + (most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most));
  }

  boolean truth() {
    if (raw instanceof Boolean truth) {
      return truth;
    }
    throw mustBe("true or false");
  }

  String text() {
    if (raw instanceof String text && !text.isBlank()) {
      return text;
    }
    throw mustBe("text in quotes");
  }

  /** The file that this names. It need not exist. */
  Path path() {
    try {
      return origin.directory().resolve(text()).toAbsolutePath();
    } catch (InvalidPathException _) {
      throw mustBe("a path");
    }
  }

  Path file() {
    Path path = path();
    if (!Files.isRegularFile(path)) {
      throw error(
          "names no file: "
              + path
              + ". A path starts from the case file, or from the working directory under --set.");
    }
    return path;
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

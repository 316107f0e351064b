package kindred.internal.cli;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import kindred.internal.failure.Failure;
import kindred.internal.output.Line;
import kindred.internal.output.Snapshot;
import org.jspecify.annotations.Nullable;

/** Points, lines and ranges as users type them. */
final class Coordinates {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][+-]?+[0-9]++)?+");

  private Coordinates() {}

  /** A finite decimal number. */
  static OptionalDouble number(String text) {
    String plain = text.replace('\u00a0', ' ').replace('−', '-').strip();
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** As many numbers as the form, such as "X,Y", has names. */
  static double[] numbers(String option, String form, String text) {
    String[] words = text.split(",", -1);
    double[] values = new double[form.split(",", -1).length];
    for (int k = 0; k < values.length; k++) {
      OptionalDouble value =
          words.length == values.length ? number(words[k]) : OptionalDouble.empty();
      values[k] =
          value.orElseThrow(
              () ->
                  Failure.input("%s needs the numbers %s, not '%s'".formatted(option, form, text)));
    }
    return values;
  }

  /** Pairs of a lower and a higher number. */
  static double[] ranges(String option, String form, String text) {
    double[] ends = numbers(option, form, text);
    for (int k = 0; k < ends.length; k += 2) {
      if (ends[k] >= ends[k + 1]) {
        throw Failure.input(
            "%s %s: give %s with the lower end first".formatted(option, text, form));
      }
    }
    return ends;
  }

  /** What {@code --line} gives, or else the line along x through the middle of the mesh. */
  static Line line(@Nullable String text, Snapshot snapshot) {
    if (text == null) {
      return snapshot.midline();
    }
    boolean plane = snapshot.dimension() == 2;
    double[] v = numbers("--line", plane ? "X0,Y0,X1,Y1" : "X0,X1", text);
    Line line = plane ? new Line(v[0], v[1], v[2], v[3]) : new Line(v[0], 0, v[1], 0);
    if (line.x0() == line.x1() && line.y0() == line.y1()) {
      throw Failure.input("--line " + text + " has no length; give two different points");
    }
    return line;
  }
}

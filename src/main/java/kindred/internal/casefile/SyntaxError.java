package kindred.internal.casefile;

import java.util.regex.Pattern;
import kindred.internal.failure.Failure;
import org.tomlj.TomlParseError;

/** Explains text that is not TOML, by the slips that people usually make. */
final class SyntaxError {
  private SyntaxError() {}

  static Failure of(TomlParseError error, String text, Origin file) {
    int number = error.position().line();
    String line = text.lines().skip(Math.max(0, number - 1)).findFirst().orElse("");
    String shown = TomlText.shortened(line.strip(), 100).replaceAll("\\p{Cntrl}", " ");
    String complaint = TomlText.shortened(String.valueOf(error.getMessage()), 200);
    return Failure.input(
        "%s:%s: not valid TOML at column %s: %s. %s\n    %s"
            .formatted(
                file.place(),
                number,
                error.position().column(),
                complaint,
                cure(complaint, shown),
                shown));
  }

  private static String cure(String complaint, String line) {
    if (complaint.contains("previously defined")) {
      return "Give each key and each section once.";
    }
    if (has(line, "\"[^\"]*\\\\")) {
      return "Write a path with /, or put it in 'single quotes'.";
    }
    if (has(line, "=\\s*-?\\d+,\\d")) {
      return "Note that decimals take a point, as in 0.5.";
    }
    if (has(line, "^[^\"']*([\\s=,\\[-]\\.\\d|\\d\\.(\\D|$))")) {
      return "A number needs a digit on both sides of its point, as in 0.5 and 1.0.";
    }
    return "A line is [section] or key = value, and text and formulas go in straight quotes.";
  }

  private static boolean has(String line, String pattern) {
    return Pattern.compile(pattern).matcher(line).find();
  }
}

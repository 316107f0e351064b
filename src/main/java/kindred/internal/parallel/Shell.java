package kindred.internal.parallel;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes words for a POSIX shell so that they stay text. */
public final class Shell {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_.,:/@%+-]+");

  private Shell() {}

  public static String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String quote(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}

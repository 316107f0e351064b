package kindred.internal.casefile;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wall times as people write them. */
public final class Durations {
  private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{1,9})?)";

  private Durations() {}

  /**
   * Positive seconds, from text as in 30s, 10m or 1h30m; or HH:MM:SS, with days before it as in
   * 2-12:00:00.
   */
  public static OptionalDouble parse(String text) {
    Matcher clock =
        Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6}):([0-5]?\\d):([0-5]?\\d)").matcher(text.strip());
    if (clock.matches()) {
      return total(clock);
    }
    String units = "(?:#d)?(?:#h)?(?:#m(?:in)?)?(?:#s)?".replace("#", NUMBER);
    Matcher spelt = Pattern.compile(units).matcher(text.replace(" ", "").toLowerCase(Locale.ROOT));
    return spelt.matches() ? total(spelt) : OptionalDouble.empty();
  }

  private static OptionalDouble total(Matcher daysToSeconds) {
    int[] unit = {86_400, 3_600, 60, 1};
    double seconds = 0;
    for (int i = 0; i < unit.length; i++) {
      String count = daysToSeconds.group(i + 1);
      seconds += count == null ? 0 : unit[i] * Double.parseDouble(count);
    }
    return seconds > 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty();
  }
}

package kindred.internal.failure;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Matches the names that users type against the valid ones. */
public final class Names {
  private static final int LONGEST_COMPARED = 64;

  private Names() {}

  /** The name itself if it is valid, or else the only valid name that differs in letter case. */
  public static Optional<String> match(String name, Collection<String> valid) {
    if (valid.contains(name)) {
      return Optional.of(name);
    }
    String found = null;
    for (String candidate : valid) {
      if (candidate.equalsIgnoreCase(name)) {
        if (found != null) {
          return Optional.empty();
        }
        found = candidate;
      }
    }
    return Optional.ofNullable(found);
  }

  /** The valid name that is the fewest edits away; the first of them if there are several. */
  public static Optional<String> nearest(String name, Collection<String> valid) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : valid) {
      int edits = edits(folded(name), folded(candidate));
      if (edits < least) {
        least = edits;
        nearest = candidate;
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** The end of a message about an unknown name: "; did you mean 'gamma'?", or nothing. */
  public static String suggestion(String name, Collection<String> valid) {
    return nearest(name, valid).map(nearest -> "; did you mean '" + nearest + "'?").orElse("");
  }

  /** As {@link #suggestion}, followed by every valid name. */
  public static String choices(String name, Collection<String> valid) {
    return valid.isEmpty()
        ? "."
        : suggestion(name, valid) + " Valid: " + String.join(", ", valid) + ".";
  }

  private static String folded(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** Counts insertions, deletions, replacements and swaps of neighbouring letters. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int best = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, cost[i - 2][j - 2] + 1);
        }
        cost[i][j] = best;
      }
    }
    return cost[a.length()][b.length()];
  }
}

package kindred.internal.formula;

import kindred.internal.failure.Failure;

/**
 * A formula as a user wrote it.
 *
 * @param where the start of any message about it, such as {@code sod.toml:12: initial.rho}
 */
public record Formula(String text, String where) {
  private static final int CONTEXT = 40;

  /** An error that quotes the text around a position, and points at it. */
  Failure error(int position, String problem) {
    int from = Math.max(0, position - CONTEXT);
    int to = Math.min(text.length(), position + CONTEXT);
    StringBuilder quote = new StringBuilder(from > 0 ? "    ..." : "    ");
    int indent = quote.length() + position - from;
    for (int i = from; i < to; i++) {
      quote.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    quote.append(to < text.length() ? "...\n" : "\n").repeat(' ', indent).append('^');
    return Failure.input(
        where + ": column " + (position + 1) + " of the formula: " + problem + "\n" + quote);
  }
}

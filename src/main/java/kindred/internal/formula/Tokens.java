package kindred.internal.formula;

import kindred.internal.failure.Failure;

/** A cursor over the names, numbers and symbols of a formula. */
final class Tokens {
  static final int MAX_LENGTH = 10_000;

  private final Formula formula;
  private final String text;
  private int position;

  Tokens(Formula formula) {
    this.formula = formula;
    // Text pasted from a paper has real minus signs.
    this.text = formula.text().replace('\u2212', '-');
    if (text.length() > MAX_LENGTH) {
      throw formula.error(
          MAX_LENGTH, "a formula has at most " + MAX_LENGTH + " characters; split it in [define]");
    }
    skipSpace();
  }

  static boolean isName(String word) {
    boolean valid = !word.isEmpty() && startsName(word.charAt(0));
    for (int i = 1; valid && i < word.length(); i++) {
      valid = continuesName(word.charAt(i));
    }
    return valid;
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position == text.length();
  }

  boolean atName() {
    return startsName(peek(0));
  }

  boolean atNumber() {
    return isDigit(peek(0)) || (peek(0) == '.' && isDigit(peek(1)));
  }

  boolean at(String symbol) {
    return text.startsWith(symbol, position);
  }

  /** Passes over the symbol if it comes next. */
  boolean take(String symbol) {
    if (!at(symbol)) {
      return false;
    }
    position += symbol.length();
    skipSpace();
    return true;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  String name() {
    int start = position;
    while (continuesName(peek(0))) {
      position++;
    }
    return wordFrom(start);
  }

  double number() {
    int start = position;
    skipDigits();
    if (peek(0) == '.') {
      position++;
      skipDigits();
    }
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      position += 1 + sign;
      skipDigits();
    }
    double value = Double.parseDouble(wordFrom(start));
    if (Double.isInfinite(value)) {
      throw formula.error(start, "this number is too large; the largest is 1.7e308");
    }
    return value;
  }

  Failure unexpected(String expected) {
    String found = atEnd() ? "the end" : describe(text.codePointAt(position));
    return formula.error(position, "expected " + expected + " but found " + found + advice());
  }

  private static String describe(int character) {
    return character > ' ' && character < 127
        ? "'" + (char) character + "'"
        : "the character U+" + String.format("%04X", character);
  }

  private String advice() {
    if (atName() || atNumber() || at("(")) {
      return "; write a product with '*', 'and' as '&&' and 'or' as '||'";
    }
    return switch (peek(0)) {
      case '=' -> "; compare with '=='";
      case '&', '|' -> "; write 'and' as '&&', 'or' as '||' and a size as abs(x)";
      case '%' -> "; write a remainder as mod(a, b)";
      case '?' -> "; write a choice as if(condition, a, b)";
      case '[', '{' -> "; use round brackets";
      default -> "";
    };
  }

  private String wordFrom(int start) {
    String word = text.substring(start, position);
    skipSpace();
    return word;
  }

  private char peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : '\0';
  }

  private void skipSpace() {
    while (Character.isWhitespace(peek(0)) || Character.isSpaceChar(peek(0))) {
      position++;
    }
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      position++;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(char c) {
    return c == '_' || Character.isLetter(c);
  }

  private static boolean continuesName(char c) {
    return startsName(c) || isDigit(c);
  }
}

package kindred.internal.mesh.source;

import static kindred.internal.mesh.source.ByteSource.END;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import kindred.internal.failure.Failure;
import kindred.internal.text.Encodings;

/** A mesh file as words, lines and binary values. Its errors say where the reading has got to. */
final class Input implements AutoCloseable {
  private static final int LONGEST_TEXT = 4096;

  private final ByteSource source;
  private final byte[] text = new byte[LONGEST_TEXT];
  private int length;
  private long reportedLine = 1;
  private boolean binary;
  private int commentMark = END;

  Input(Path path) {
    source = new ByteSource(path);
  }

  /** From now on, this character hides the rest of its line. */
  void commentsStartWith(char mark) {
    commentMark = mark;
  }

  String head() {
    return source.head();
  }

  boolean atEnd() {
    for (int next = source.peek(); next != END; next = source.peek()) {
      if (next == commentMark) {
        skipLine();
      } else if (next <= ' ') {
        source.advance();
      } else {
        return false;
      }
    }
    return true;
  }

  boolean nextStartsWith(char first) {
    return !atEnd() && source.peek() == first;
  }

  /** Whether nothing but blanks or a comment is left on this line. */
  boolean atLineEnd() {
    while (source.peek() == ' ' || source.peek() == '\t') {
      source.advance();
    }
    return source.peek() < ' ' || source.peek() == commentMark;
  }

  /** Refuses a line that ends too soon, before the next line is taken for its rest. */
  Input onThisLine(String expected) {
    if (atLineEnd()) {
      throw source.peek() == END
          ? truncated(expected)
          : error("the line ends before " + expected + "; export the mesh again");
    }
    return this;
  }

  /** The next keyword or number: the characters up to a blank, or up to and with an equals sign. */
  String word(String expected) {
    scan(expected);
    return new String(text, 0, length, StandardCharsets.ISO_8859_1);
  }

  void expect(String word) {
    if (!word(word).equals(word)) {
      throw unexpected(word);
    }
  }

  /** The rest of the line as a name in any script, without blanks at its ends. */
  String restOfLine() {
    length = 0;
    while (!isLineBreak(source.peek()) && source.peek() != commentMark) {
      keep("a shorter line");
    }
    skipLine();
    return decoded().strip();
  }

  void skipLine() {
    while (!isLineBreak(source.peek())) {
      source.advance();
    }
    if (source.peek() == '\r') {
      source.advance();
    }
    if (source.peek() == '\n') {
      source.advance();
    }
  }

  private static boolean isLineBreak(int character) {
    return character == '\n' || character == '\r' || character == END;
  }

  /** Skips to just after a word that starts with a character found nowhere else in it. */
  void skipPast(String word) {
    int matched = 0;
    while (matched < word.length()) {
      int next = source.peek();
      if (next == END) {
        throw truncated(word);
      }
      matched = next == word.charAt(matched) ? matched + 1 : next == word.charAt(0) ? 1 : 0;
      source.advance();
    }
  }

  long integer(String expected) {
    scan(expected);
    int first = text[0] == '-' || text[0] == '+' ? 1 : 0;
    if (length == first || length - first > 18) {
      throw unexpected(expected);
    }
    long value = 0;
    for (int i = first; i < length; i++) {
      if (text[i] < '0' || text[i] > '9') {
        throw unexpected(expected);
      }
      value = 10 * value + (text[i] - '0');
    }
    return text[0] == '-' ? -value : value;
  }

  /** A finite number; Fortran's exponent letter D is allowed. */
  double real(String expected) {
    String word = word(expected).replace('D', 'e').replace('d', 'e');
    try {
      double value = Double.parseDouble(word);
      if (Double.isFinite(value) && text[length - 1] <= '9') {
        return value;
      }
    } catch (NumberFormatException e) {
      throw unexpected(expected);
    }
    throw unexpected(expected);
  }

  /** Checks a declared count against the length of the file, before anything is made of it. */
  int count(long declared, String things) {
    if (declared < 0) {
      throw error("the number of " + things + " is " + declared + "; export the mesh again");
    }
    if (declared > Math.min(source.size, Integer.MAX_VALUE)) {
      throw error(
          "the file declares "
              + declared
              + " "
              + things
              + " but has only "
              + source.size
              + " bytes; it is truncated or damaged, so export it again");
    }
    return (int) declared;
  }

  /** Checks a count of nodes or elements against the memory too. */
  int countToHold(long declared, String things) {
    return MeshLimits.require(place() + ": the file declares", count(declared, things), things);
  }

  void byteOrder(ByteOrder order) {
    source.byteOrder(order);
  }

  /** The buffer, with so many bytes ready. From now on errors give a byte and not a line. */
  ByteBuffer bytes(int count, String expected) {
    binary = true;
    ByteBuffer buffer = source.ready(count);
    if (buffer == null) {
      throw truncated(expected);
    }
    return buffer;
  }

  Failure error(String message) {
    return Failure.input(place() + ": " + message);
  }

  /** Complains of the word just read. */
  Failure unexpected(String expected) {
    String found = decoded().replaceAll("\\p{Cntrl}", "?");
    String shown = found.length() > 40 ? found.substring(0, 40) + "..." : found;
    return error("expected " + expected + " but found \"" + shown + "\"; export the mesh again");
  }

  private Failure truncated(String expected) {
    return error("the file is truncated: it ends before " + expected + "; export or copy it again");
  }

  /** The file, and the line or the byte that the reading has got to. */
  String place() {
    return source.path + (binary ? ", byte " + source.position() : ", line " + reportedLine);
  }

  private void scan(String expected) {
    if (atEnd()) {
      throw truncated(expected);
    }
    reportedLine = source.line();
    length = 0;
    do {
      keep(expected);
    } while (source.peek() > ' ' && source.peek() != commentMark && text[length - 1] != '=');
  }

  private void keep(String expected) {
    if (length == LONGEST_TEXT) {
      throw unexpected(expected);
    }
    text[length++] = source.advance();
  }

  private String decoded() {
    return Encodings.decode(Arrays.copyOf(text, length));
  }

  @Override
  public void close() {
    source.close();
  }
}

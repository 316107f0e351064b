package kindred.internal.plot;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;

/**
 * Ready-drawn letters. Java's own text drawing needs fontconfig and fonts, which compute nodes
 * lack, and takes longer to start than a small run takes to finish.
 */
final class Glyphs {
  /** The height of a capital letter, in pixels. */
  static final int CAPITAL = 15;

  private static final int REPLACEMENT = 0xfffd;
  private static final byte[] DATA = load();
  private static final Map<Integer, Glyph> BY_CODE_POINT = index();

  private Glyphs() {}

  /** A letter's box, relative to the pen on the baseline, and how far it moves the pen. */
  record Glyph(int advance, int left, int top, int width, int height, int start) {
    double coverage(int x, int y) {
      return (DATA[start + y * width + x] & 0xff) / 255.0;
    }
  }

  static Glyph of(int codePoint) {
    return Objects.requireNonNull(
        BY_CODE_POINT.getOrDefault(codePoint, BY_CODE_POINT.get(REPLACEMENT)));
  }

  static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      width += of(text.codePointAt(i)).advance;
    }
    return width;
  }

  /** The text, or as much of its end as fits in the given width. */
  static String fit(String text, int width) {
    String shown = text;
    for (int i = 0; i < text.length() && width(shown) > width; ) {
      i = text.offsetByCodePoints(i, 1);
      shown = "…" + text.substring(i);
    }
    return shown;
  }

  private static byte[] load() {
    try (InputStream in = new InflaterInputStream(Glyphs.class.getResourceAsStream("glyphs.bin"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<Integer, Glyph> index() {
    Map<Integer, Glyph> glyphs = new HashMap<>();
    ByteBuffer in = ByteBuffer.wrap(DATA);
    while (in.hasRemaining()) {
      int codePoint = in.getChar();
      Glyph glyph = new Glyph(in.get(), in.get(), in.get(), in.get(), in.get(), in.position());
      glyphs.put(codePoint, glyph);
      in.position(glyph.start + glyph.width * glyph.height);
    }
    return glyphs;
  }
}

package kindred.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.zip.DeflaterOutputStream;

/**
 * Draws the letters that {@link Glyphs} reads: {@code java GlyphMaker.java FONT.ttf glyphs.bin}.
 */
final class GlyphMaker {
  private static final float SIZE = 20;

  /** Latin, Greek, Cyrillic, punctuation, scripts, and some mathematics. */
  private static final int[][] RANGES = {
    {0x20, 0x7e}, {0xa0, 0x17f}, {0x386, 0x3ce}, {0x400, 0x45f}, {0x2010, 0x2026},
    {0x2070, 0x208e}, {0x2190, 0x2194}, {0x2202, 0x222b}, {0x2248, 0x2248}, {0x2260, 0x2265},
    {0xfffd, 0xfffd}
  };

  private GlyphMaker() {}

  public static void main(String[] arguments) throws Exception {
    Font font = Font.createFont(Font.TRUETYPE_FONT, new File(arguments[0])).deriveFont(SIZE);
    try (var out =
        new DataOutputStream(new DeflaterOutputStream(new FileOutputStream(arguments[1])))) {
      for (int[] range : RANGES) {
        for (int letter = range[0]; letter <= range[1]; letter++) {
          if (font.canDisplay(letter)) {
            write(font, letter, out);
          }
        }
      }
    }
  }

  private static void write(Font font, int letter, DataOutputStream out) throws IOException {
    FontRenderContext smooth = new FontRenderContext(null, true, false);
    GlyphVector glyph = font.createGlyphVector(smooth, Character.toString(letter));
    Rectangle box = glyph.getPixelBounds(smooth, 0, 0);
    var image = new BufferedImage(box.width + 1, box.height + 1, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.drawGlyphVector(glyph, -box.x, -box.y);
    out.writeChar(letter);
    int advance = Math.round(glyph.getGlyphMetrics(0).getAdvance());
    for (int number : new int[] {advance, box.x, box.y, box.width, box.height}) {
      out.writeByte(number);
    }
    for (int y = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++) {
        out.writeByte(image.getRGB(x, y));
      }
    }
  }
}

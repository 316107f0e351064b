package kindred.internal.plot;

import java.nio.file.Path;
import java.util.Arrays;
import kindred.internal.hdf5.Disk;

/** A white picture to draw on, with smooth edges. Colours are 0xRRGGBB. */
final class Canvas {
  static final int INK = 0x202020;
  static final int PAPER = 0xffffff;

  /** Which part of a text lies at the point given for it. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final int width;
  private final int height;
  private final int scanline;
  private final byte[] pixels;
  private Box clip;

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    this.scanline = 1 + 3 * width;
    this.pixels = new byte[scanline * height];
    this.clip = new Box(0, 0, width, height);
    Arrays.fill(pixels, 1, scanline, (byte) 0xff);
    for (int y = 1; y < height; y++) {
      System.arraycopy(pixels, 0, pixels, y * scanline, scanline);
    }
  }

  void clip(Box box) {
    clip = box;
  }

  void unclip() {
    clip = new Box(0, 0, width, height);
  }

  /** Lays a colour over a pixel, as far as {@code coverage} between 0 and 1 says. */
  void blend(int x, int y, int colour, double coverage) {
    if (coverage <= 0
        || x < clip.left()
        || x >= clip.right()
        || y < clip.top()
        || y >= clip.bottom()) {
      return;
    }
    int at = y * scanline + 1 + 3 * x;
    for (int shift = 16; shift >= 0; shift -= 8, at++) {
      int old = pixels[at] & 0xff;
      pixels[at] = (byte) (old + ((colour >> shift & 0xff) - old) * Math.min(coverage, 1) + 0.5);
    }
  }

  void fill(Box box, int colour, double coverage) {
    for (int y = box.top(); y < box.bottom(); y++) {
      for (int x = box.left(); x < box.right(); x++) {
        blend(x, y, colour, coverage);
      }
    }
  }

  /** Counts the pixels that are darker than a grid line. */
  int inkedPixels(Box box) {
    int count = 0;
    for (int y = Math.max(box.top(), 0); y < Math.min(box.bottom(), height); y++) {
      for (int x = Math.max(box.left(), 0); x < Math.min(box.right(), width); x++) {
        count += (pixels[y * scanline + 2 + 3 * x] & 0xff) < 0xd0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Draws a thin border just outside the box. */
  void outline(Box box, int colour) {
    fill(new Box(box.left() - 1, box.top() - 1, box.width() + 2, 1), colour, 1);
    fill(new Box(box.left() - 1, box.bottom(), box.width() + 2, 1), colour, 1);
    fill(new Box(box.left() - 1, box.top(), 1, box.height()), colour, 1);
    fill(new Box(box.right(), box.top(), 1, box.height()), colour, 1);
  }

  /** Draws a line with round ends; a dot, if they coincide. */
  void line(double x0, double y0, double x1, double y1, double thickness, int colour) {
    double reach = thickness / 2 + 0.5;
    double dx = x1 - x0;
    double dy = y1 - y0;
    double lengthSquared = Math.max(dx * dx + dy * dy, 1e-12);
    int lastRow = (int) Math.min(Math.max(y0, y1) + reach, clip.bottom() - 1);
    for (int y = (int) Math.max(Math.min(y0, y1) - reach, clip.top()); y <= lastRow; y++) {
      double py = y + 0.5 - y0;
      // Only the stretch of the line that comes near this row can colour it.
      double from = dy == 0 ? 0 : Math.clamp((py - reach) / dy, 0, 1) * dx;
      double to = dy == 0 ? dx : Math.clamp((py + reach) / dy, 0, 1) * dx;
      int last = (int) Math.min(x0 + Math.max(from, to) + reach, clip.right() - 1);
      for (int x = (int) Math.max(x0 + Math.min(from, to) - reach, clip.left()); x <= last; x++) {
        double px = x + 0.5 - x0;
        double along = Math.clamp((px * dx + py * dy) / lengthSquared, 0, 1);
        double offX = px - along * dx;
        double offY = py - along * dy;
        blend(x, y, colour, reach - Math.sqrt(offX * offX + offY * offY));
      }
    }
  }

  /** Writes a line of text whose capitals are centred on the height y. */
  void text(String text, int x, int y, Anchor anchor) {
    int before =
        switch (anchor) {
          case START -> 0;
          case MIDDLE -> Glyphs.width(text) / 2;
          case END -> Glyphs.width(text);
        };
    write(text, x - before, y + Glyphs.CAPITAL / 2, false);
  }

  /** Writes a line of text that reads upwards, centred on the point. */
  void uprightText(String text, int x, int y) {
    write(text, x + Glyphs.CAPITAL / 2, y + Glyphs.width(text) / 2, true);
  }

  private void write(String text, int x, int y, boolean upwards) {
    int pen = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      Glyphs.Glyph glyph = Glyphs.of(text.codePointAt(i));
      for (int row = 0; row < glyph.height(); row++) {
        for (int column = 0; column < glyph.width(); column++) {
          int ahead = pen + glyph.left() + column;
          int below = glyph.top() + row;
          double coverage = glyph.coverage(column, row);
          blend(x + (upwards ? below : ahead), y + (upwards ? -ahead : below), INK, coverage);
        }
      }
      pen += glyph.advance();
    }
  }

  void save(Path file) {
    Disk.replace(file, Png.encode(width, height, pixels));
  }
}

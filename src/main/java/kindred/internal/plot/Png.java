package kindred.internal.plot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes 8-bit RGB pictures. ImageIO would load all of AWT to do it. */
final class Png {
  private static final byte[] SIGNATURE = "\u0089PNG\r\n\u001a\n".getBytes(ISO_8859_1);
  private static final byte BIT_DEPTH = 8;
  private static final byte RGB = 2;

  private Png() {}

  /** Each scanline is a zero, which means no filter, followed by its pixels. */
  static byte[] encode(int width, int height, byte[] scanlines) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13);
    header.putInt(width).putInt(height).put(BIT_DEPTH).put(RGB);
    chunk(png, "IHDR", header.array(), header.capacity());
    try (Deflater deflater = new Deflater(Deflater.BEST_SPEED)) {
      deflater.setInput(scanlines);
      deflater.finish();
      byte[] block = new byte[1 << 16];
      while (!deflater.finished()) {
        chunk(png, "IDAT", block, deflater.deflate(block));
      }
    }
    chunk(png, "IEND", new byte[0], 0);
    return png.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data, int length) {
    ByteBuffer chunk = ByteBuffer.allocate(length + 12);
    chunk.putInt(length).put(type.getBytes(ISO_8859_1)).put(data, 0, length);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, length + 4);
    png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}

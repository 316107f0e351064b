package kindred.internal.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import kindred.internal.failure.Failure;
import kindred.internal.text.Encodings;

/** Reads a small text file as editors save it: any byte-order mark, any line ends. */
public final class TextFile {
  static final int MAX_BYTES = 1 << 18;

  private TextFile() {}

  static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw Failure.input(file + ": cannot be read (" + e + ").");
    }
    if (bytes.length > MAX_BYTES) {
      throw Failure.input(
          file + ": a case file holds at most 256 kB. Name a TOML file, and the mesh in it.");
    }
    return decode(bytes);
  }

  /** The text without a byte-order mark, and with a line feed at the end of each line. */
  public static String decode(byte[] bytes) {
    return Encodings.decode(bytes).replaceAll("^\uFEFF", "").replaceAll("\r\n?", "\n");
  }
}

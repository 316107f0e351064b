package kindred.internal.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import kindred.internal.failure.Failure;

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
    String text = decode(bytes);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  public static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & bytes[1]) == -2 && (bytes[0] | bytes[1]) == -1) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }
}

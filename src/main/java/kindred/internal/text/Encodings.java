package kindred.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Reads UTF-8, UTF-16 with a byte-order mark, and Latin-1. The library goes by the mark and by
 * whether the bytes are valid UTF-8. Statistical detectors misread short names such as "créée".
 */
public final class Encodings {
  /** The library does not examine the last six bytes of its buffer, so those must be spare. */
  private static final int SPARE_BYTES = 6;

  private Encodings() {}

  public static String decode(byte[] bytes) {
    InputStream in = new ByteArrayInputStream(bytes);
    try {
      return new SmartEncodingInputStream(in, bytes.length + SPARE_BYTES, ISO_8859_1)
          .getReader()
          .readAllAsString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

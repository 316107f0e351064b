package kindred.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.List;
import kindred.internal.casefile.TextFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"", "a", "é", "µm", "créée", "Größe", "ação", "20 °C", "ÿ", "вход", "壁", "𝜌"})
  void aNameReadsTheSameInEveryDocumentedEncoding(String name) {
    String padding = "# plain text\n".repeat(2000);
    for (String text : List.of(name, name + padding, padding + name)) {
      assertEquals(text, Encodings.decode(text.getBytes(UTF_8)));
      if (ISO_8859_1.newEncoder().canEncode(text)) {
        assertEquals(text, Encodings.decode(text.getBytes(ISO_8859_1)));
      }
      for (Charset marked : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        assertEquals(text, TextFile.decode(("\uFEFF" + text).getBytes(marked)));
      }
    }
  }
}

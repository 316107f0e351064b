package kindred.internal.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TomlReaderTest {
  private static final Origin FILE = new Origin("case.toml", Path.of(""), false);

  @Test
  void noBreakSpacesAreSpacesExceptInQuotes() {
    String text =
        """
        a_=_"one_\\"#_$1"_# it's a comment
        b_=_['c:\\_',_2]
        c_=_'''it's
        _long'''_
        """;
    Table table = TomlReader.read(text.replace('_', '\u00a0'), FILE);
    assertEquals("one\u00a0\"#\u00a0$1", table.get("a").raw());
    assertEquals("c:\\\u00a0", table.get("b").items().getFirst().raw());
    assertEquals("it's\n\u00a0long", table.get("c").raw());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          boundary.lower wall.type     | lower wall
          boundary."lower wall".type   | lower wall
          boundary . 'no. 1' . type    | no. 1
          boundary.l'entrée $1\\.type  | l'entrée $1\\
          boundary.7.type              | 7
          """)
  void anOverrideNamesABoundaryWithOrWithoutQuotes(String key, String name) {
    Table root = TomlReader.read("", FILE);
    TomlReader.override(root, key + "=wall");
    assertEquals("wall", root.table("boundary").table(name).get("type").raw());
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1", "a..b=1", ".a=1", "a.=1", "a. .b=1"})
  void anEmptyNameIsRefused(String assignment) {
    Table root = TomlReader.read("", FILE);
    Failure failure = assertThrows(Failure.class, () -> TomlReader.override(root, assignment));
    assertTrue(failure.getMessage().contains("SECTION.KEY=VALUE"));
  }
}

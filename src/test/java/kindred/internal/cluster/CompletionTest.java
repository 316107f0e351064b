package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
  private static final String PRESS_TAB =
      """
      source "$0"
      COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
      _kindred
      echo -n "${COMPREPLY[*]}" ${KINDRED_NO_BUILD:+leaked}
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "s, sample scaling submit",
    "mesh i, info",
    "mesh info --j, --json",
    "submit sod --ma, --margin --max-jobs",
    "run so, sod-2d sod solid.toml",
    "run sod --restart a, auto"
  })
  void completes(String typed, String offered) throws IOException {
    Files.writeString(directory.resolve("solid.toml"), "");
    Path script = Command.PROJECT.resolve("scripts/completion/kindred.bash");
    List<Object> bash = List.of("env", "-u", "KINDRED_NO_BUILD", "bash", "-c", PRESS_TAB, script);
    assertEquals(
        offered,
        Command.run(directory, bash, Command.KINDRED, List.of(typed.split(" ", -1))).output());
  }
}

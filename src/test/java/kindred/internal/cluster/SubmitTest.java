package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts that submit writes. {@link SlurmTest} runs them. */
class SubmitTest {
  @TempDir Path directory;

  private static String script(Object... words) {
    return Workspace.here("submit", "--dry-run", List.of(words)).expect(0).output();
  }

  @Test
  void fillsInWhatSbatchAsksFor() {
    List<String> lines =
        script(
                "sod",
                "--ranks=96",
                "--nodes=2",
                "--time=1-00:00:01",
                "--account=my lab",
                "--sbatch=--mem=8G")
            .lines()
            .toList();
    assertEquals(
        List.of(
            "--requeue",
            "--open-mode=append",
            "--job-name=sod",
            "--ntasks=96",
            "--time=24:01:00",
            "--nodes=2",
            "--account=\"my lab\"",
            "--mem=8G"),
        lines.stream()
            .filter(line -> line.startsWith("#SBATCH"))
            .map(line -> line.substring(8))
            .toList());
    assertTrue(lines.contains("margin_seconds=300"));
  }

  @Test
  void usersTextStaysText() throws IOException {
    String output = "a 'b' \"c\" $(touch pwned) `touch pwned`\n# <<< settings\n*";
    String script = script("sod", "--output", output, "--set", "initial.u=if(x<1 && x>0, 2*x, 0)");
    String settings = script.substring(0, script.lastIndexOf("# <<< settings"));
    Files.writeString(
        directory.resolve("settings"), settings + "printf '%s|' \"$output\" \"${arguments[@]}\"");
    assertEquals(
        output + "|--set=initial.u=if(x<1 && x>0, 2*x, 0)|--|sod|",
        Command.run(directory, "bash", "settings").output());
    assertFalse(Files.exists(directory.resolve("pwned")));
  }

  @Test
  void takesATemplateAsWindowsSavesIt() throws IOException {
    String text = Files.readString(Path.of("slurm/run.sbatch"));
    Path template =
        Files.writeString(directory.resolve("mine"), "\uFEFF" + text.replace("\n", "\r\n"));
    assertEquals(script("sod"), script("sod", "--template", template));
  }

  @ParameterizedTest
  @CsvSource({
    "--ranks=0, --ranks",
    "--time=soon, --time",
    "--margin=2h, --margin",
    "--sbatch=-N2, --name=value",
    "--restart=absent.h5, absent.h5",
    "--template=pom.xml, >>> settings",
    "--template=absent, absent",
    "--set=initial.rho=zeta, zeta"
  })
  void refusesBadInputBeforeQueueing(String option, String message) {
    assertTrue(
        Workspace.here("submit", "sod", "--dry-run", option).expect(2).output().contains(message));
  }
}

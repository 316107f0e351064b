package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kindred.internal.parallel.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own shows: signals, and its standard output. */
class ProcessTest {
  @TempDir Path directory;

  private Command start(Object... words) {
    // A signal that the tests' own parent ignores, as under nohup, would stay ignored.
    return new Command(
        directory,
        "env",
        "--default-signal",
        Command.KINDRED,
        "run",
        "--output=out",
        List.of(words));
  }

  private void assertStoppedBySignal(Command run) {
    run.finish().expect(0);
    Results results = new Results(directory.resolve("out"));
    assertEquals("signal", results.text("reason"));
    assertEquals(1, results.files("checkpoint-").size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"HUP", "XCPU", "USR1"})
  void aSignalLeavesACheckpoint(String signal) {
    try (Command run = start("blast", "--set=mesh.cells=64", "--set=time.end=1e3")) {
      run.await(() -> Files.exists(directory.resolve("out/history.csv")));
      Command.run(directory, "bash", "-c", "kill -" + signal + " " + run.handle().pid()).expect(0);
      assertStoppedBySignal(run);
    }
  }

  @Test
  void sigtermMayComeAgainAndAgainWhileTheMeshIsPartitioned() {
    try (Command run = start("four-quadrants", "--set=mesh.cells=100", "--ranks=5")) {
      run.await(
          () -> isJava(run.handle()) && run.handle().children().anyMatch(ProcessTest::isJava));
      String storm = "while kill -TERM " + run.handle().pid() + "; do sleep 0.002; done";
      try (Command _ = new Command(directory, "bash", "-c", storm)) {
        assertStoppedBySignal(run);
      }
    }
  }

  private static boolean isJava(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("/java");
  }

  @Test
  void aFullStandardOutputFailsButAClosedPipeDoesNot() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    Command.Result full =
        Command.run(directory, "bash", "-c", "\"$0\" cases sod >/dev/full", Command.KINDRED);
    assertTrue(full.expect(4).output().contains("standard output"), full.output());
    Command.run(directory, "bash", "-o", "pipefail", "-c", "\"$0\" cases | true", Command.KINDRED)
        .expect(0);
  }
}

package kindred.internal.cluster;

import static kindred.internal.cluster.Workspace.ENDLESS;
import static kindred.internal.cluster.Workspace.SHOCK;
import static kindred.internal.cluster.Workspace.assertSameState;
import static kindred.internal.cluster.Workspace.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Signals, faults and bad input that reach runs of several processes. */
class InterruptionTest {
  private static final List<String> REPORTING_THE_CODE =
      List.of("sh", "-c", "\"$@\"; echo \"exit code $?\"", "sh");

  @TempDir Path directory;
  private Workspace work;

  @BeforeEach
  void enter() {
    work = new Workspace(directory);
  }

  private Command underWay(Launcher launcher) {
    Command run = work.start(launcher, 2, "out", with(ENDLESS, "output.checkpoint_every=20"));
    run.await(() -> work.checkpointed("out") > 0);
    return run;
  }

  private static ProcessHandle lastRank(Command run) {
    return run.handle()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .max(Comparator.comparingLong(ProcessHandle::pid))
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource
  void sigtermToOneRankStopsAllWithACheckpoint(Launcher launcher) {
    try (Command run = underWay(launcher)) {
      lastRank(run).destroy();
      run.finish().expect(0);
    }
    assertEquals("signal", work.summary("out").get("reason").getAsString());
    work.assertStoppedOnCourse("out", ENDLESS);
  }

  @Test
  void aKilledRankEndsAllAndTheRunGoesOnFromItsCheckpoint() {
    try (Command run = underWay(Launcher.OPEN_MPI)) {
      List<ProcessHandle> processes = run.handle().descendants().toList();
      lastRank(run).destroyForcibly();
      assertNotEquals(0, run.finish().exitCode());
      processes.forEach(process -> process.onExit().join());
    }
    long later = work.checkpointed("out") + 5;
    work.onThreads(1, "out", with(ENDLESS, "time.max_steps=" + later), "--restart", "auto");
    work.assertStoppedOnCourse("out", ENDLESS);
  }

  private void assertEveryRankEnds(int exitCode, String message, List<String> words) {
    Result result =
        Command.run(
            directory,
            Launcher.OPEN_MPI.any(directory, 2),
            REPORTING_THE_CODE,
            Command.KINDRED,
            "run",
            words);
    assertEquals(2, result.linesWith("exit code " + exitCode), result.output());
    assertEquals(1, result.linesWith("kindred: "), result.output());
    assertEquals(1, result.linesWith(message), result.output());
  }

  @Test
  void aMisspeltKeyEndsEveryRank() {
    assertEveryRankEnds(2, "degre", Workspace.words("sod", "scheme.degre=3"));
  }

  @Test
  void aMisspeltOptionEndsEveryRank() {
    assertEveryRankEnds(2, "--otput", List.of("sod", "--otput=x"));
  }

  @Test
  void badDataOnOneRankEndEveryRank() {
    assertEveryRankEnds(2, "rho", Workspace.words("sod", "initial.rho=0.9 - x"));
  }

  @Test
  void anInadmissibleStateEndsEveryRank() {
    assertEveryRankEnds(3, "kindred: ", Workspace.words("blast", "scheme.residual=galerkin"));
    assertEquals("failed", work.summary("blast-output").get("status").getAsString());
  }

  /** The disk is a small tmpfs that only this test sees, with less room than a checkpoint needs. */
  @Test
  void aFullDiskKeepsThePreviousCheckpoint() {
    Command.requireNamespaces(directory);
    String script =
        """
        mkdir disk && mount -t tmpfs -o size=8m tmpfs disk && cp -r before disk/out || exit
        head -c $((($(df -k --output=avail disk | tail -1) - 40) * 1024)) /dev/zero >disk/filler
        "$@"
        code=$?
        cp -r disk/out after
        exit $code
        """;
    work.onThreads(1, "before", with(SHOCK, "time.max_steps=2"));
    Result result =
        Command.run(
                directory,
                List.of("unshare", "--mount", "sh", "-c", script, "sh"),
                Launcher.OPEN_MPI.kindred(directory, 2),
                List.of("run", "--output=disk/out", "--restart=auto"),
                with(SHOCK, "output.checkpoint_every=1"))
            .expect(4);
    assertEquals(1, result.linesWith("checkpoint-000000003.h5: No space left"), result.output());
    assertEquals(2, work.checkpointed("after"));
    assertEquals("failed", work.summary("after").get("status").getAsString());
    Path kept = work.path("after/checkpoint-000000002.h5");
    assertSameState(
        work.onThreads(1, "one", SHOCK), work.onThreads(1, "resumed", SHOCK, "--restart", kept));
  }
}

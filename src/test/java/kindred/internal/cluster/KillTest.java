package kindred.internal.cluster;

import static kindred.internal.cluster.Workspace.assertSameState;
import static kindred.internal.cluster.Workspace.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import kindred.internal.output.NumberedFiles;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run, killed again and again. It writes at every step, so most kills hit a file half done. */
class KillTest {
  private static final List<String> RUN =
      with(
          Workspace.ENDLESS,
          "time.end=50",
          "kinetic.epsilon=1e-4",
          "output.every=1e-3",
          "output.history_every=1");

  @TempDir Path directory;

  @Test
  void resumesToTheSameBits() {
    killAndResume(8, new Random(1));
  }

  @Test
  @Tag("slow")
  void resumesToTheSameBitsAfterFiftyKills() {
    killAndResume(50, new Random(2));
  }

  private void killAndResume(int kills, Random random) {
    Workspace work = new Workspace(directory);
    for (int kill = 0; kill < kills; kill++) {
      long before = work.checkpointed("out");
      try (Command run = start(work, random)) {
        // One kill in four comes while the run starts, reads its checkpoint and tidies up.
        boolean early = kill % 4 == 3;
        long step = before + 1 + random.nextInt(30);
        run.await(() -> early || work.checkpointed("out") >= step);
        LockSupport.parkNanos(random.nextLong(early ? 1_500_000_000 : 20_000_000));
        assertTrue(run.handle().isAlive(), run.output());
        run.kill();
        assertFalse(run.output().contains("damaged"), run.output());
      }
      assertTrue(work.checkpointed("out") >= before);
      assertFalse(
          Files.exists(work.path("out/summary.json"))
              && work.read("out/summary.json").contains("finished"));
    }
    List<String> toTheEnd = with(RUN, "time.max_steps=" + (work.checkpointed("out") + 10));
    JsonObject resumed = work.onThreads(2, "out", toTheEnd, "--restart=auto");
    assertSameState(work.onThreads(1, "unbroken", toTheEnd), resumed);
    assertEquals(work.read("unbroken/history.csv"), work.read("out/history.csv"));
    assertEquals(
        NumberedFiles.snapshots(work.path("unbroken")).list().keySet(),
        NumberedFiles.snapshots(work.path("out")).list().keySet());
  }

  private Command start(Workspace work, Random random) {
    List<Object> words = List.of(with(RUN, "output.checkpoint_every=1"), "--restart=auto");
    return random.nextInt(4) == 0
        ? work.start(Launcher.OPEN_MPI, 2, "out", words)
        : new Command(
            directory,
            Command.KINDRED,
            "run",
            "--output=out",
            "--ranks",
            1 + random.nextInt(3),
            words);
  }
}

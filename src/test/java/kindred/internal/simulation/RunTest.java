package kindred.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each rank asks after every step whether it was signalled, which lets a test act in mid-run. */
class RunTest {
  private static final Case TUBE = Case.load("sod", List.of("mesh.cells=16", "time.step=1e-3"));

  @TempDir Path directory;

  @Test
  void aSignalToOneRankStopsAllAtTheSameStep() {
    int[] polls = {0};
    Summary run =
        run(TUBE, 3, () -> Thread.currentThread().getName().equals("rank-2") && ++polls[0] == 2);
    assertEquals(Termination.SIGNAL, run.termination());
    // Ranks confer after the first step, and then after sixteen at most.
    assertTrue(2 <= run.steps() && run.steps() <= 17, "stopped after " + run.steps());
    assertTrue(Files.exists(directory.resolve("checkpoint-%09d.h5".formatted(run.steps()))));
  }

  @Test
  void onlyAStopFileThatIsNewerThanTheRunStopsIt() throws IOException {
    Path stop = Files.createFile(directory.resolve("stop"));
    assertEquals(Termination.FINISHED, run(TUBE, 1, () -> false).termination());
    BooleanSupplier touch =
        () -> {
          if (!Thread.currentThread().getName().matches("rank-[12]")) {
            assertDoesNotThrow(() -> Files.writeString(stop, ""));
          }
          return false;
        };
    assertEquals(Termination.STOP_FILE, run(TUBE, 3, touch).termination());
    assertFalse(Files.exists(stop));
  }

  @Test
  void aSecondRunIsKeptOutOfTheDirectory() {
    List<Failure> refusals = new ArrayList<>();
    run(TUBE, 1, () -> refusals.add(assertThrows(Failure.class, () -> run(TUBE, 1, () -> false))));
    assertTrue(refusals.getFirst().getMessage().startsWith("Another run"));
    assertEquals(Termination.FINISHED, run(TUBE, 1, () -> false).termination());
  }

  @Test
  void aFileThatCannotBeWrittenFailsTheRunAndKeepsTheCheckpoint() throws IOException {
    Case saving = TUBE.with(List.of("output.checkpoint_every=5"));
    Path obstacle = directory.resolve("checkpoint-000000010.h5.tmp/full");
    int[] steps = {0};
    Failure failure =
        assertThrows(
            Failure.class,
            () -> run(saving, 1, () -> ++steps[0] == 7 && !obstacle.toFile().mkdirs()));
    assertEquals(Failure.Kind.IO, failure.kind());
    assertTrue(Files.readString(directory.resolve("summary.json")).contains("\"failed\""));
    assertTrue(Files.exists(directory.resolve("checkpoint-000000005.h5")));
  }

  /** The best of many stretches counts, since the JIT and the progress report come and go. */
  @Test
  void stepsAndTheirRowsAllocateNothing() {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Case watched =
        TUBE.with(
            List.of(
                "time.step=1e-6",
                "output.history_every=2",
                "probes.middle=0.5",
                "forces.boundaries=left"));
    long[] stepsAndBytes = {0, 0};
    Summary run =
        run(
            watched,
            1,
            () -> {
              if (++stepsAndBytes[0] % 20 != 0) {
                return false;
              }
              long before = stepsAndBytes[1];
              stepsAndBytes[1] = thread.getCurrentThreadAllocatedBytes();
              return stepsAndBytes[1] == before;
            });
    assertEquals(
        Termination.SIGNAL, run.termination(), "no 20 steps in a row were free of allocation");
  }

  private Summary run(Case given, int ranks, BooleanSupplier signalled) {
    Destination destination = new Destination(directory, Destination.Earlier.DELETE);
    RunOptions options =
        new RunOptions(
            destination, null, false, Double.POSITIVE_INFINITY, System.nanoTime(), signalled);
    return Runs.run(given, ranks, options, Messages.NONE);
  }
}

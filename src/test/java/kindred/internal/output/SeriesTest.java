package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import kindred.internal.failure.Failure;
import kindred.internal.parallel.Ranks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesTest {
  private static final String WHOLE = "step,time,é\n0,0.0,-0.0\n1,0.5,-1.0E-9\n2,1.0,-2.0E-9\n";

  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path directory) {
    file = directory.resolve("history.csv");
  }

  /** Writes rows from the resumed step, which a run may well repeat, up to step 2. */
  private String run(int size, long resumedStep) throws Exception {
    Ranks.threads(
        size,
        ranks -> {
          try (Series series = new Series(ranks, file, List.of("é"), resumedStep)) {
            for (long step = Math.max(resumedStep, 0); step <= 2; step++) {
              series.append(step, step / 2.0, new double[] {step * -1e-9});
            }
            series.sync();
          }
          return ranks;
        });
    return Files.readString(file);
  }

  @Test
  void aRestartLeavesTheRowsOfAnUnbrokenRunWhereverTheFileWasCut() throws Exception {
    Files.writeString(file, "an older run\n");
    assertEquals(WHOLE, run(3, -1));
    for (int end = WHOLE.indexOf("1,0.5"); end <= WHOLE.length(); end++) {
      Files.writeString(file, WHOLE.substring(0, end));
      assertEquals(WHOLE, run(2, 1));
    }
  }

  @Test
  void continuesAFileThatAnEditorSaved() throws Exception {
    Files.writeString(file, "\uFEFF" + WHOLE.replace("\n", "\r\n") + "\r\n");
    assertEquals("\uFEFF" + WHOLE, run(1, 1).replace("\r", ""));
  }

  @Test
  void keepsAFileWithOtherColumns() throws Exception {
    Files.writeString(file, "step,time,rho\n0,0.0,1.0\n");
    assertEquals(Failure.Kind.INPUT, assertThrows(Failure.class, () -> run(2, 0)).kind());
    assertEquals("step,time,rho\n0,0.0,1.0\n", Files.readString(file));
  }

  @Test
  void namesStayText() {
    assertEquals(
        "\"a,b\",\"\"\"q\"\"\",'=1+1,x y", Csv.header(List.of("a,b", "\"q\"", "=1+1", "x\ny")));
  }

  @Test
  void measuringAndAppendingAllocateNothing() {
    Still s = Still.on(Still.RECTANGLE, 2, 1, Function.identity()).getFirst();
    Probes probes = new Probes(s.space, s.equation, Map.of("a", new double[] {0.3, 0.3}));
    Forces forces = new Forces(s.space, s.equation, List.of("top"), Forces.Reference.NONE);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Series series = new Series(Ranks.single(), file, probes.columns(), -1)) {
      long before = 0;
      for (int step = 0; step < 1100; step++) {
        before = step == 100 ? threads.getCurrentThreadAllocatedBytes() : before;
        series.append(step, forces.measure(s.solution())[1], probes.measure(s.solution()));
      }
      long bytes = threads.getCurrentThreadAllocatedBytes() - before;
      assertTrue(bytes < 8000, bytes + " bytes in 1000 rows");
    }
  }
}

package kindred.internal.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
    if (Files.exists(file)) {
      new SeriesTable(file, resumedStep).cutBack(List.of("é"), List.of());
    }
    Ranks.threads(
        size,
        ranks -> {
          try (Series series = new Series(ranks, file, List.of("é"))) {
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
    assertEquals(WHOLE, run(1, 1));
  }

  @Test
  void aColumnThatIsNoLongerMeasuredStays() throws Exception {
    Files.writeString(file, "step,time,rho\n0,0.0,1.0\n");
    assertEquals(
        "step,time,é,rho\n0,0.0,NaN,1.0\n1,0.5,-1.0E-9,NaN\n2,1.0,-2.0E-9,NaN\n", run(2, 0));
  }

  @Test
  void aRedefinedColumnIsRenamedUntilTheRunGoesBackBeforeTheChange() throws Exception {
    List<String> names = List.of("=a,\"b\".u");
    String before = "step,time,\"'=a,\"\"b\"\".u\"\n0,0.0,7.0\n";
    Files.writeString(file, before + "5,0.5,8.0\n");
    for (int attempt = 0; attempt < 2; attempt++) {
      new SeriesTable(file, 5).cutBack(names, names);
      assertEquals(
          "step,time,\"'=a,\"\"b\"\".u\",\"'=a,\"\"b\"\".u@5\"\n0,0.0,NaN,7.0\n5,0.5,NaN,8.0\n",
          Files.readString(file));
    }
    new SeriesTable(file, 3).cutBack(names, List.of());
    assertEquals(before, Files.readString(file));
  }

  @Test
  void namesStayText() {
    assertEquals(
        "\"a,b\",\"\"\"q\"\"\",'=1+1,x y", Csv.header(List.of("a,b", "\"q\"", "=1+1", "x\ny")));
  }

  @Test
  void measuringAndAppendingAllocateNothing() {
    Still s = Still.on(Still.RECTANGLE, 2, 1, Function.identity()).getFirst();
    Probes probes =
        new Probes(s.space, s.equation, Extras.NONE, Map.of("a", new double[] {0.3, 0.3}));
    Forces forces = new Forces(s.space, s.equation, List.of("top"), Forces.Reference.NONE);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Series series = new Series(Ranks.single(), file, probes.columns())) {
      long before = 0;
      for (int step = 0; step < 1100; step++) {
        before = step == 100 ? threads.getCurrentThreadAllocatedBytes() : before;
        series.append(step, forces.measure(s)[1], probes.measure(s.solution(), 0));
      }
      long bytes = threads.getCurrentThreadAllocatedBytes() - before;
      assertTrue(bytes < 8000, bytes + " bytes in 1000 rows");
    }
  }
}

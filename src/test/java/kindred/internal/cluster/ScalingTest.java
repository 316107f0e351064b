package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import kindred.internal.parallel.Launcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingTest {
  private static final List<String> BRIEFLY = List.of("--steps=2", "--seconds=0.01");

  @TempDir Path directory;

  private Result scaling(Object... words) {
    return Workspace.here("scaling", "--output", directory, BRIEFLY, List.of(words));
  }

  private List<String[]> rows() {
    return new Workspace(directory)
        .read("scaling.csv")
        .lines()
        .skip(1)
        .map(row -> row.split(",", -1))
        .toList();
  }

  @Test
  void measuresHereAndModelsUpTo4096Ranks() throws IOException {
    Result result = scaling("moving-vortex", "--measure-up-to=2").expect(0);
    assertEquals(11, result.linesWith(" model "), result.output());
    List<String[]> rows = rows();
    assertEquals(13, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      String[] row = rows.get(i);
      assertEquals(List.of("" + (1 << i), i < 2 ? "measured" : "model"), List.of(row[0], row[1]));
      double seconds = Double.parseDouble(row[2]);
      double speedUp = Double.parseDouble(rows.getFirst()[2]) / seconds;
      assertEquals(1, Double.parseDouble(row[3]) / speedUp, 1e-4);
      assertEquals(1, Double.parseDouble(row[4]) * (1 << i) / speedUp, 1e-4);
      assertEquals(
          1,
          List.of(row).subList(5, 8).stream().mapToDouble(Double::parseDouble).sum() / seconds,
          1e-4);
    }
    assertTrue(ImageIO.read(directory.resolve("scaling.png").toFile()).getWidth() > 0);
  }

  @Test
  void aWeakStudyKeepsEachRanksShare() {
    scaling("sod", "--weak", "--ranks=1,2,64", "--measure-up-to=2").expect(0);
    assertEquals(List.of("256", "512", "16384"), rows().stream().map(row -> row[8]).toList());
    for (String[] row : rows()) {
      assertEquals(
          Double.parseDouble(rows().getFirst()[2]) / Double.parseDouble(row[2]),
          Double.parseDouble(row[4]),
          1e-4);
    }
    assertEquals(1, scaling("sod", "--reuse", "--ranks=1,2").expect(2).linesWith("--weak"));
  }

  @Test
  void aWholeStudyTimesAllStepsAndIsNotMixedWithAnother() {
    Command.run(
            directory,
            Command.KINDRED,
            "scaling",
            "sod",
            "--output=.",
            "--whole",
            "--ranks=1,2,4",
            "--measure-up-to=2")
        .expect(0);
    assertEquals(
        List.of("measured", "measured", "model"), rows().stream().map(row -> row[1]).toList());
    assertEquals(1, scaling("sod", "--reuse", "--ranks=1,2").expect(2).linesWith("--whole"));
    assertEquals(1, scaling("sod", "--whole").expect(2).linesWith("not both"));
  }

  @Test
  void launchesEachCount() {
    List<String> mpirun = Command.flatten(Launcher.OPEN_MPI.any(directory, 1)).toList();
    String launcher = String.join(" ", mpirun.subList(0, mpirun.indexOf("-n")));
    Result result =
        Command.run(
                directory,
                Command.KINDRED,
                "scaling",
                "sod",
                "--output=.",
                BRIEFLY,
                "--ranks=1,2",
                "--launcher",
                launcher)
            .expect(0);
    assertEquals(1, result.linesWith("Measured: mpi on one host"), result.output());
    assertEquals(2, rows().size());
  }

  @Test
  void keepsAStudyUnlessToldOtherwise() throws IOException {
    Files.writeString(directory.resolve("notes.txt"), "mine");
    scaling("sod", "--ranks=1,2").expect(0);
    String first = rows().getFirst()[2];
    assertEquals(1, scaling("sod", "--ranks=1").expect(2).linesWith("--overwrite"));
    assertEquals(1, scaling("blast", "--ranks=1", "--reuse").expect(2).linesWith("another case"));
    Result again =
        scaling("sod", "--ranks=1,2,128", "--measure-up-to=2", "--latency=1e6", "--reuse")
            .expect(0);
    assertEquals(0, again.linesWith("Measuring"));
    assertEquals(first, rows().getFirst()[2]);
    assertTrue(
        Double.parseDouble(rows().getLast()[2]) > 1, "a step waits for messages of a second each");
    Files.writeString(directory.resolve("ranks-1.json"), "{\"version\": 1}");
    assertEquals(1, scaling("sod", "--ranks=1", "--reuse").expect(2).linesWith("ranks-1.json"));
    scaling("blast", "--ranks=1", "--overwrite").expect(0);
    assertFalse(Files.exists(directory.resolve("ranks-2.json")));
    assertTrue(Files.exists(directory.resolve("notes.txt")));
  }

  @Test
  void readsAMeasurementOfVersion1() {
    Measurement stored =
        new Measurements(Path.of("src/test/resources/cluster/study-v1"), "sod")
            .find(2)
            .orElseThrow();
    assertEquals(
        new Measurement(
            1,
            "sod",
            "mpi",
            2,
            1,
            new Split(4e-4, 2e-5, 1e-5),
            new Traffic(12, 2, 4096, 0, 0),
            new Network(1e-6, 5e9)),
        stored);
  }

  @ParameterizedTest
  @CsvSource({
    "--ranks=0, --ranks",
    "--ranks=5000, 4096",
    "--latency=NaN, --latency",
    "--time=1h, --submit",
    "--submit, --ranks",
    "--launch=2, did not connect",
    "--set=time.end=0, no step"
  })
  void refusesBadInput(String option, String message) {
    assertEquals(1, scaling("sod", "--measure-up-to=2", option).expect(2).linesWith(message));
  }
}

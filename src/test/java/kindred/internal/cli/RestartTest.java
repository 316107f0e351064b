package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a run is broken up, it ends with the bits and the files of the unbroken one. */
class RestartTest {
  private static final String AUTO = "--restart=auto";
  private static final String SMALL = "mesh.cells=32";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sod mesh.cells=40 scheme.degree=3",
        "blast mesh.cells=24 kinetic.epsilon=1e-4",
        "sod mesh.cells=40 scheme.residual=psi scheme.mass=lumped kinetic.epsilon=1e-9",
        "four-quadrants mesh.cells=7 time.end=0.2 scheme.degree=3",
        "four-quadrants mesh.cells=7 time.end=0.1 kinetic.epsilon=1e-3",
        "kpp mesh.cells=7 time.end=0.5 kinetic.epsilon=1e-2 kinetic.model=orthogonal",
        "moving-vortex mesh.file=builtin:square-1.msh time.end=0.8"
      })
  void otherRanksContinueToTheSameBits(String words) {
    String[] all = words.split(" ", -1);
    String name = all[0];
    String[] settings = Arrays.copyOfRange(all, 1, all.length);
    Results whole = Results.in(directory).run(name, with(settings, "--ranks=1"));
    long steps = (long) whole.number("steps");

    Results broken = Results.in(directory);
    broken.run(name, with(settings, "--ranks=3", "time.max_steps=" + steps / 3));
    assertEquals("stopped", broken.text("status"));
    assertEquals("max-steps", broken.text("reason"));
    broken.run(name, with(settings, "--ranks=7", "time.max_steps=" + steps / 2, AUTO));
    broken.run(name, with(settings, "--ranks=2", AUTO));
    assertEquals("finished", broken.text("status"));
    for (String key : List.of("state_hash", "steps", "totals", "range", "errors")) {
      assertEquals(whole.entry(key), broken.entry(key), key);
    }
    assertEquals(whole.read("history.csv"), broken.read("history.csv"));
  }

  @Test
  void goingBackLeaves101SnapshotsAndNoRepeatedRow() throws IOException {
    String[] series = {
      SMALL,
      "time.end=1",
      "output.every=0.01",
      "output.history_every=1",
      "output.checkpoint_every=25",
      "probes.mid=[0.5]",
      "forces.boundaries=left"
    };
    Results whole = Results.in(directory).run("sod", series);
    Results broken = Results.in(directory).run("sod", with(series, "time.max_steps=49"));
    Path newest = broken.files("checkpoint-").getLast();
    Files.write(newest, Arrays.copyOf(Files.readAllBytes(newest), 1000));
    broken
        .attempt("run", "sod", with(series, AUTO, "--ranks=2"))
        .succeeded()
        .noted(newest.toString());
    broken.run("sod", with(series, AUTO));

    assertEquals(
        IntStream.rangeClosed(0, 100).mapToObj(k -> k / 100.0).toList(), broken.snapshotTimes());
    for (String csv : List.of("history.csv", "probes.csv", "forces.csv")) {
      assertEquals(whole.number("steps") + 1, broken.column(csv, "step").length);
      assertEquals(whole.read(csv), broken.read(csv));
    }
    assertEquals(whole.hash(), broken.hash());
    assertEquals(2, whole.files("checkpoint-").size());
    assertEquals(
        1000, Files.size(broken.directory().resolve("previous-1/" + newest.getFileName())));
  }

  @Test
  void aLaterEndExtendsAFinishedRun() {
    Results whole = Results.in(directory).run("sod", SMALL, "output.every=0.08");
    Results extended = Results.in(directory).run("sod", SMALL, "time.end=0.08");
    Path checkpoint = extended.files("checkpoint-").getLast();
    Results elsewhere = Results.in(directory).run("sod", SMALL, "--restart=" + checkpoint);
    extended.run("sod", SMALL, "--restart=" + checkpoint);
    assertEquals(whole.hash(), extended.hash());
    assertEquals(whole.hash(), elsewhere.hash());
    assertEquals(List.of(0.08, 0.16), extended.snapshotTimes());
    assertEquals(List.of(0.16), elsewhere.snapshotTimes());
  }

  @Test
  void aCheckpointOfAnotherProblemIsRefusedAndNothingIsLost() {
    Results run = Results.in(directory).run("sod", SMALL);
    String summary = run.read("summary.json");
    run.attempt("run", "sod", AUTO).failed(2, "mesh", "32 elements");
    run.attempt("run", "sod", AUTO, SMALL, "scheme.degree=1").failed(2, "degree");
    run.attempt("run", "sod", AUTO, SMALL, "equation.gamma=1.5").failed(2, "equation", "1.5");
    run.attempt("run", "sod", AUTO, SMALL, "kinetic.epsilon=0.1").failed(2, "epsilon");
    run.attempt("run", "sod", AUTO, SMALL, "time.end=0.1").failed(2, "before the checkpoint");
    assertEquals(summary, run.read("summary.json"));
  }

  @Test
  void theWallTimeStopsAllRanksOnce() {
    Results run = Results.in(directory).run("sod", SMALL, "--ranks=3", AUTO, "time.max_steps=1");
    double steps = run.number("steps");

    run.run("sod", SMALL, "--ranks=2", AUTO, "--walltime=0.001s");
    assertEquals("walltime", run.text("reason"));
    assertEquals("stopped", run.text("status"));
    assertTrue(run.number("steps") > steps);
    assertFalse(Files.exists(run.directory().resolve("final.png")));
    assertEquals(
        Results.in(directory).run("sod", SMALL).hash(), run.run("sod", SMALL, AUTO).hash());
  }

  @Test
  void checkpointsComeByWallTime() {
    Results never = Results.in(directory).run("sod", "mesh.cells=8");
    Results always =
        Results.in(directory)
            .run("sod", "mesh.cells=8", "output.checkpoint_every=0.000000001s", "--ranks=2");
    assertEquals(1, never.files("checkpoint-").size());
    assertEquals(2, always.files("checkpoint-").size());
  }

  private static String[] with(String[] settings, String... more) {
    return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
  }
}

package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputDirectoryTest {
  private static final String SMALL = "mesh.cells=32";

  @TempDir Path directory;

  @Test
  void theSummaryTellsTheTruthAboutSod() throws IOException {
    Results run = Results.in(directory).run("sod", "mesh.cells=100", "--ranks=2");
    assertEquals("finished", run.text("status"));
    assertEquals("threads", run.text("backend"));
    assertEquals(
        List.of(0.16, 2.0, 100.0, 201.0, 2.0),
        List.of("time", "ranks", "elements", "dofs", "degree").stream().map(run::number).toList());
    assertEquals(0.5625, run.number("totals/initial/0"), 0.01);
    // No wave has reached the ends, whose pressures differ by 0.9.
    assertEquals(0.9 * 0.16, run.number("totals/final/1"), 1e-5);
    assertEquals(0.125, run.number("range/rho/0"), 0.01);
    assertEquals(0.92745, run.number("range/u/1"), 0.05);
    assertTrue(run.number("seconds/stepping") >= run.number("seconds/exchange"));
    double[] momentum = run.column("history.csv", "total_rho_u");
    assertEquals(run.number("totals/final/1"), momentum[momentum.length - 1]);
    assertNotNull(ImageIO.read(run.directory().resolve("final.png").toFile()));
  }

  @Test
  void resultsAreReplacedOnlyOnRequest() throws IOException {
    Results run = Results.in(directory).run("sod", SMALL, "output.every=0.04");
    Files.writeString(run.directory().resolve("notes.txt"), "mine");
    String summary = run.read("summary.json");
    run.attempt("run", "burgers", SMALL, "--ranks=2").failed(2, "already holds", "--overwrite");
    run.attempt("run", "burgers", "initial.u=1/0", "--overwrite").failed(2);
    assertEquals(summary, run.read("summary.json"));

    Outcome.of("plot", run.directory()).succeeded();
    run.run("burgers", SMALL, "--overwrite");
    assertEquals(1, run.files("solution-").size());
    assertEquals(List.of(0.5), run.snapshotTimes());
    assertEquals("mine", run.read("notes.txt"));
  }

  @Test
  void aRunThatWouldNeverEndIsRefusedAndLeavesNoDirectory() {
    Results run = Results.in(directory);
    run.attempt("run", "sod", "time.end=1e300").failed(2, "time.end", "1e12 steps");
    run.attempt("run", "sod", "time.step=1e-300").failed(2, "time.end", "1e12 steps");
    run.attempt("convergence", "sod", "time.end=1e300").failed(2, "1e12 steps");
    assertFalse(Files.exists(run.directory()));
    assertEquals(3, run.run("sod", "time.end=1e300", "time.max_steps=3").number("steps"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0333333333", "0.033333", "0.0333334"})
  void anIntervalThatStandsForAFractionGivesOneLastSnapshot(String every) {
    Results run =
        Results.in(directory).run("sod", "mesh.cells=8", "time.end=1/3", "output.every=" + every);
    assertEquals(11, run.snapshotTimes().size());
    assertEquals(1.0 / 3, run.snapshotTimes().getLast());
  }

  @Test
  void aRefusedStudyKeepsTheEarlierOne() {
    Results study = Results.in(directory);
    study.attempt("convergence", "sod", SMALL, "--levels=1", "--degrees=1").succeeded();
    String table = study.read("convergence.csv");
    study.attempt("convergence", "sod", "initial.p=-1", "--overwrite").failed(2);
    assertEquals(table, study.read("convergence.csv"));
  }

  @Test
  void resultsWithoutACheckpointAreSetAsideByARestart() throws IOException {
    Results run = Results.in(directory).run("sod", SMALL);
    String summary = run.read("summary.json");
    Files.delete(run.files("checkpoint-").getFirst());
    run.attempt("run", "burgers", SMALL, "--restart=auto").succeeded().noted("previous-1");
    assertEquals(summary, run.read("previous-1/summary.json"));
  }

  @Test
  void aUsersOwnCaseFileIsNeverReplaced() throws IOException {
    String text = Outcome.of("cases", "sod").out();
    Path file = Files.writeString(directory.resolve("case.toml"), text);
    new Results(directory).attempt("run", file, "--overwrite").failed(2, "not a result");
    new Results(file).attempt("run", file).failed(2, "not a directory");
    new Results(file.resolve("below")).attempt("run", file).failed(4, "cannot create");
    assertEquals(text, Files.readString(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scheme.residual=galerkin", "time.cfl=5"})
  void aBlowUpEndsWithCodeThreeAndTheLastGoodState(String folly) {
    Results run = Results.in(directory);
    run.attempt("run", "blast", SMALL, folly, "--ranks=2").failed(3, "x = ", "t = ", "last good");
    assertEquals("failed", run.text("status"));
    assertTrue(run.number("range/p/0") > 0);
    assertEquals(List.of(run.number("time")), run.snapshotTimes());

    Results before =
        Results.in(directory).run("blast", SMALL, folly, "time.max_steps=" + run.text("steps"));
    assertEquals(before.hash(), run.hash());
  }

  @Test
  void anExactSolutionThatBreaksDownCostsOnlyTheErrors() {
    Results run = Results.in(directory);
    run.attempt("run", "transport", "exact.u=sqrt(0.1 - t)").succeeded().noted("no errors");
    assertEquals("finished", run.text("status"));
    assertFalse(run.entry("errors").getAsJsonObject().has("u"));
  }
}

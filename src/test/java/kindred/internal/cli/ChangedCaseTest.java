package kindred.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.simulation.DirectoryImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a restart does when the case, the mesh or the directory is not as the run left it. */
class ChangedCaseTest {
  private static final String AUTO = "--restart=auto";
  private static final String SMALL = "mesh.cells=32";
  private static final String EARLY = "time.end=0.1";
  private static final Path STORED = Path.of("src/test/resources/output");

  private static final String SQUARE =
      """
      [define]
      speed = 0.5
      where = 0.3
      [equation]
      name = "euler"
      [mesh]
      file = "square.su2"
      [initial]
      rho = 1
      u = "speed * x"
      v = 0
      p = 1
      [boundary.default]
      type = "wall"
      [time]
      end = 0.02
      [probes]
      tap = ["where", 0.5]
      """;

  @TempDir Path directory;

  private static void assertRefused(Results run, Object given, String why, String... settings) {
    DirectoryImage before = DirectoryImage.of(run.directory());
    run.attempt("run", given, settings).failed(2, why);
    assertTrue(before.equals(DirectoryImage.of(run.directory())), "the directory has changed");
  }

  private static JsonArray legs(Results run) {
    return JsonParser.parseString(run.read("legs.json")).getAsJsonObject().getAsJsonArray("legs");
  }

  private Path square(String folder) throws IOException {
    Path home = Files.createDirectory(directory.resolve(folder));
    for (String name : List.of("square.su2", "square.node", "square.ele")) {
      Files.copy(Path.of("src/test/resources/meshes", name), home.resolve(name));
    }
    return Files.writeString(home.resolve("square.toml"), SQUARE);
  }

  @Test
  void autoRefusesAnotherProblemByName() {
    Results run = Results.in(directory).run("sod", SMALL, EARLY);
    assertRefused(run, "sod", "initial.u was 0 and is now 1", AUTO, SMALL, "initial.u=1");
    assertRefused(run, "sod", "source.rho", AUTO, SMALL, "source.rho=1");
    assertRefused(run, "sod", "\"wall\"", AUTO, SMALL, "boundary.default.type=wall");
    // The boundaries of this case take their state from the exact solution.
    assertRefused(run, "sod", "exact.riemann", AUTO, SMALL, "exact.riemann.position=0.4");
    assertRefused(run, "sod", "never be used: time.cfl", AUTO, SMALL, EARLY, "time.cfl=0.05");
    assertEquals("", run.attempt("run", "sod", AUTO, SMALL, "initial.u=0.0").succeeded().err());
  }

  @Test
  void aDefinitionCountsOnlyWhereItIsUsed() throws IOException {
    Path file = square("home");
    Results run = Results.in(directory).run(file);
    assertRefused(run, file, "define.speed", AUTO, "time.end=0.04", "define.speed=0.4");
    run.run(file, AUTO, "time.end=0.04", "define.where=0.6");
    assertTrue(run.read("probes.csv").contains("tap.rho@"));
  }

  @Test
  void everyLegIsOnRecord() {
    Results run = Results.in(directory).run("sod", SMALL, "time.end=0.05");
    JsonObject summary = JsonParser.parseString(run.read("summary.json")).getAsJsonObject();
    String first = run.read("case.toml");
    run.attempt("run", "sod", AUTO, SMALL, EARLY, "time.cfl=0.05").succeeded().noted("time.cfl");
    String named = "--restart=" + run.files("checkpoint-").getLast();
    run.attempt("run", "sod", named, SMALL, "boundary.default.type=wall")
        .succeeded()
        .noted("boundary.default.type");
    JsonArray legs = legs(run);
    assertEquals(3, legs.size());
    assertEquals(first, legs.get(0).getAsJsonObject().get("case").getAsString());
    assertEquals(summary, legs.get(0).getAsJsonObject().get("summary"));
    assertEquals(summary.get("steps"), legs.get(1).getAsJsonObject().get("step"));
    assertEquals(List.of(), run.files("previous-"));
  }

  @Test
  void aRunWithoutItsRecordContinuesWithTheCheckpoints() throws IOException {
    Results run = Results.in(directory).run("sod", SMALL, EARLY);
    Path record = Files.writeString(run.directory().resolve("legs.json"), "{\"format\": 2}");
    assertRefused(run, "sod", "newer Kindred", AUTO, SMALL);
    Files.writeString(record, "{\"format\": 1, \"legs\": [{\"step\": 0");
    assertRefused(run, "sod", "legs.json is damaged", AUTO, SMALL);
    Files.delete(record);
    assertEquals(2, legs(run.run("sod", AUTO, SMALL)).size());
  }

  @Test
  void swappedBoundaryNamesAreRefused() throws IOException {
    Path file = square("home");
    Path mesh = file.resolveSibling("square.su2");
    Results run = Results.in(directory).run(file, "--ranks=2");
    List<String> tags = Files.readAllLines(mesh).stream().filter(l -> l.contains("_TAG")).toList();
    Files.writeString(
        mesh,
        Files.readString(mesh)
            .replace(tags.get(0), "@")
            .replace(tags.get(1), tags.get(0))
            .replace("@", tags.get(1)));
    assertRefused(run, file, "to other faces", AUTO, "time.end=0.04");
  }

  @Test
  void aCheckpointThatWasCopiedInIsRefused() throws IOException {
    Results run = Results.in(directory).run("sod", SMALL, "time.max_steps=5");
    Path other = Results.in(directory).run("sod", SMALL, "initial.u=1").files("check").getLast();
    Path copy = Files.copy(other, run.directory().resolve(other.getFileName()));
    assertRefused(run, "sod", "initial.u was 1 and is now 0", AUTO, SMALL);
    assertRefused(run, "sod", "does not belong", "--restart=" + copy, SMALL);
    Files.delete(copy);

    Results stopped = Results.in(directory).run("sod", SMALL, "--walltime=0.001s");
    other = Results.in(directory).run("sod", SMALL).files("check").getLast();
    Files.copy(other, stopped.directory().resolve(other.getFileName()));
    assertRefused(stopped, "sod", "history.csv do not lead up to", AUTO, SMALL);
  }

  @Test
  void aDirectoryThatHasMovedFindsItsMesh() throws IOException {
    for (String mesh : List.of("square.su2", "square.ele")) {
      Path file = square("home of " + mesh);
      Files.writeString(file, SQUARE.replace("square.su2", mesh) + "[output]\nevery = 0.02\n");
      String whole = Results.in(directory).run(file, "time.end=0.04").hash();
      Results run = Results.in(directory).run(file);
      Files.move(file.getParent(), directory.resolve("gone " + mesh));
      Results moved = new Results(Files.move(run.directory(), directory.resolve("far " + mesh)));
      Path saved = moved.directory().resolve("case.toml");
      assertEquals(whole, moved.run(saved, AUTO, "time.end=0.04", "--ranks=2").hash());
      assertEquals(whole, moved.run(saved, "--overwrite").hash());
      assertEquals(whole, Results.in(directory).run(saved).hash());
    }
  }

  @Test
  void goingBackWithOtherProbesSetsTheLaterResultsAside() {
    String[] base = {SMALL, "output.every=0.04", "output.checkpoint_every=15", "probes.a=0.45"};
    Results run = Results.in(directory).run("sod", with(base, "probes.b=0.55"));
    String summary = run.read("summary.json");
    String probes = run.read("probes.csv");
    double[] a = run.column("probes.csv", "a.rho");
    String older = "--restart=" + run.files("checkpoint-").getFirst();
    run.attempt("run", "sod", with(base, older, "probes.b=0.6", "probes.c=0.55"))
        .succeeded()
        .noted("previous-1");
    assertEquals(summary, run.read("previous-1/summary.json"));
    assertEquals(probes, run.read("previous-1/probes.csv"));
    Results aside = new Results(run.directory().resolve("previous-1"));
    assertEquals(0.16, aside.snapshotTimes().getLast());
    assertArrayEquals(a, run.column("probes.csv", "a.rho"));
    String retired = "b.rho@" + legs(run).get(1).getAsJsonObject().get("step");
    assertArrayEquals(
        aside.column("probes.csv", "b.rho"),
        Stream.of(retired, "c.rho")
            .flatMapToDouble(name -> Arrays.stream(run.column("probes.csv", name)))
            .filter(Double::isFinite)
            .toArray());

    run.run("sod", with(base, "--restart=" + run.files("checkpoint-").getFirst(), "--overwrite"));
    assertFalse(Files.exists(run.directory().resolve("previous-2")));
  }

  /** The stored directories are never written again. Only the second has a record of legs. */
  @Test
  void storedDirectoriesContinue() throws IOException {
    String[] base = {"mesh.cells=8", "time.end=0.4", "output.every=0.2", "probes.a=0.4"};
    Results whole = Results.in(directory).run("shu-osher", base);
    for (String name : List.of("directory-v1", "directory-legs-v1")) {
      Results run = new Results(Files.createDirectory(directory.resolve(name)));
      for (Path file : new Results(STORED.resolve(name)).files("")) {
        Files.copy(file, run.directory().resolve(file.getFileName()));
      }
      String history = run.read("history.csv");
      assertRefused(run, "shu-osher", "initial.u", with(base, AUTO, "initial.u=1"));
      run.run("shu-osher", with(base, AUTO, "probes.a=0.6"));
      assertTrue(run.read("history.csv").startsWith(history));
      assertTrue(run.read("probes.csv").contains("a.rho@"));
      assertEquals(whole.snapshotTimes(), run.snapshotTimes());
      run.run("shu-osher", with(base, "--restart=" + run.files("checkpoint-").getFirst()));
      assertFalse(run.read("probes.csv").contains("@"));
      assertEquals(whole.snapshotTimes(), run.snapshotTimes());
    }
  }

  private static String[] with(String[] settings, String... more) {
    return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
  }
}

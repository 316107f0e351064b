package kindred.internal.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kindred.internal.casefile.Case;
import kindred.internal.failure.Failure;
import kindred.internal.output.NumberedFiles;
import kindred.internal.output.Pictures;
import kindred.internal.simulation.Destination.Earlier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plays random sequences of runs, edits, restarts, kills and refusals in one directory. After each,
 * and before every change that a run makes to a file, no result is lost and the directory tells of
 * one run. The step is fixed, so unbroken runs of the two problems give the truth for every file.
 */
class ResultsPropertyTest {
  private static final double STEP = 1.0 / 256;
  private static final int LAST_STEP = 16;
  private static final List<String> SPEEDS = List.of("0.125", "0.25");
  private static final List<String> PLACES = List.of("0.4", "0.5", "0.6");
  private static final List<String> PRESSURES = List.of("0", "0.5");
  private static final Map<String, Truth> TRUTHS = new HashMap<>();

  @TempDir static Path root;

  /** An unbroken run with every output at every step. */
  private record Truth(
      List<String> snapshots,
      List<String> pictures,
      Map<String, NavigableMap<Long, String>> columns) {}

  @BeforeAll
  static void runUnbroken() throws IOException {
    for (String speed : SPEEDS) {
      Map<String, NavigableMap<Long, String>> columns = new HashMap<>();
      Path out = root;
      for (String pressure : PRESSURES) {
        out = root.resolve(speed + "-" + pressure);
        List<String> settings = new ArrayList<>(List.of("initial.u=" + speed));
        settings.addAll(List.of("forces.boundaries=left", "forces.pressure=" + pressure));
        PLACES.forEach(x -> settings.add("probes.\"" + x + "\"=" + x));
        settings.addAll(List.of("time.end=" + LAST_STEP * STEP, "output.every=" + STEP));
        Runs.run(tube(settings), 1, options(out, Earlier.REFUSE, null, false), Messages.NONE);
        DirectoryImage image = DirectoryImage.of(out);
        columns.putAll(image.columns("history.csv"));
        columns.putAll(image.columns("probes.csv"));
        columns.put(pressure + ".fx", image.columns("forces.csv").get("left.fx"));
      }
      Truth truth = new Truth(new ArrayList<>(), new ArrayList<>(), columns);
      for (Path snapshot : NumberedFiles.snapshots(out).list().values()) {
        truth.snapshots.add(Files.readString(snapshot, ISO_8859_1));
        Pictures.overview(snapshot, root.resolve("picture.png"));
        truth.pictures.add(Files.readString(root.resolve("picture.png"), ISO_8859_1));
      }
      TRUTHS.put(speed, truth);
    }
  }

  @Test
  void nothingIsLostOrMixedUp() throws IOException {
    play(0, 6);
  }

  @Test
  @Tag("slow")
  void nothingIsLostOrMixedUpInManyMoreSequences() throws IOException {
    play(6, 60);
  }

  private static void play(int firstSeed, int endSeed) throws IOException {
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int seed : IntStream.range(firstSeed, endSeed).toArray()) {
      Sequence sequence = new Sequence(seed);
      try {
        for (int turn = 0; turn < 16; turn++) {
          outcomes.merge(sequence.turn(), 1, Integer::sum);
        }
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + String.join("\n", sequence.log), e);
      }
    }
    assertEquals(Set.of("continued", "fresh", "killed", "refused"), outcomes.keySet());
  }

  private static Case tube(List<String> settings) {
    return Case.load("sod", List.of("mesh.cells=8", "time.step=" + STEP, "output.history_every=1"))
        .with(settings);
  }

  private static RunOptions options(Path out, Earlier earlier, Path checkpoint, boolean auto) {
    return new RunOptions(
        new Destination(out, earlier),
        checkpoint,
        auto,
        Double.POSITIVE_INFINITY,
        System.nanoTime(),
        () -> false);
  }

  /** One user's doings. */
  private static final class Sequence {
    private final Random random;
    private final List<String> log = new ArrayList<>();
    private final Map<String, String> settings = new TreeMap<>();
    private Path out;
    private Set<String> results = Set.of();
    private long furthest = -1;
    private int changesToKill;
    private DirectoryImage atKill;

    Sequence(int seed) throws IOException {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      out = Files.createTempDirectory(root, "user").resolve("out");
      settings.put("output.checkpoint_every", "3");
    }

    String turn() throws IOException {
      plotASnapshot();
      DirectoryImage before = DirectoryImage.of(out);
      check(before);
      List<String> checkpoints =
          before.names(random.nextInt(5) == 0 ? ".*checkpoint-\\d+\\.h5" : "checkpoint-\\d+\\.h5");
      int choice = random.nextInt(10);
      String named = choice < 4 && !checkpoints.isEmpty() ? any(checkpoints) : null;
      boolean auto = named == null && choice < 9;
      edit(before, named);
      Earlier earlier = random.nextInt(4) == 0 ? Earlier.REFUSE : Earlier.SET_ASIDE;
      changesToKill = random.nextInt(5) < 2 ? 1 + random.nextInt(any(List.of(25, 70))) : -1;
      atKill = null;
      log.add(List.of(settings, auto ? "auto" : "" + named, earlier, changesToKill).toString());

      Path watched = new WatchedFiles(this::beforeChange).watch(out);
      RunOptions options =
          options(watched, earlier, named == null ? null : watched.resolve(named), auto);
      Case given = tube(settings.entrySet().stream().map(Object::toString).toList());
      try {
        Runs.run(given, 1, options, Messages.NONE);
      } catch (Failure refusal) {
        log.add(refusal.getMessage());
        assertEquals(Failure.Kind.INPUT, refusal.kind());
        assertTrue(before.equals(DirectoryImage.of(out)), "the refusal changed the directory");
        assertTrue(
            refusal
                .getMessage()
                .matches(".*(another problem|before the checkpoint|already holds|outside).*"));
        return "refused";
      }
      if (atKill != null) {
        out = Files.createTempDirectory(root, "user").resolve("out");
        atKill.writeTo(out);
        return "killed";
      }
      DirectoryImage after = DirectoryImage.of(out);
      check(after);
      checkEnded(after);
      return after.json("legs.json").getAsJsonArray("legs").size() > 1 ? "continued" : "fresh";
    }

    private void beforeChange() {
      if (atKill == null) {
        DirectoryImage now = DirectoryImage.of(out);
        check(now);
        atKill = --changesToKill == 0 ? now : null;
      }
    }

    private void edit(DirectoryImage image, String checkpoint) {
      String beside = checkpoint == null ? "" : checkpoint.replaceAll("[^/]*$", "");
      String speed = speed(image, beside);
      // Whoever names a checkpoint may change the problem, and then no unbroken run is the truth.
      boolean keep = speed != null && (checkpoint != null || random.nextInt(6) > 0);
      settings.put("initial.u", keep ? speed : any(SPEEDS));
      int end = random.ints(2, 1, LAST_STEP + 1).max().orElseThrow();
      settings.put("time.end", "" + end * STEP);
      settings.put("time.max_steps", "" + (random.nextInt(4) == 0 ? random.nextInt(end) : 99));
      vary("output.every", List.of("" + 2 * STEP, "" + 5 * STEP));
      vary("probes.a", PLACES);
      vary("probes.b", PLACES);
      settings.remove("probes.outside");
      if (random.nextInt(12) == 0) {
        settings.put("probes.outside", "7");
      }
      vary("forces.pressure", PRESSURES);
      settings.compute(
          "forces.boundaries", (_, _) -> settings.containsKey("forces.pressure") ? "left" : null);
    }

    private void vary(String key, List<String> values) {
      if (random.nextBoolean()) {
        settings.compute(key, (_, _) -> random.nextInt(4) == 0 ? null : any(values));
      }
    }

    /** Any picture serves that tells which snapshot it was drawn from. */
    private void plotASnapshot() throws IOException {
      DirectoryImage image = DirectoryImage.of(out);
      List<String> snapshots = image.names("solution-\\d+\\.h5");
      if (!snapshots.isEmpty()) {
        String name = any(snapshots);
        Truth truth = TRUTHS.get(speed(image, ""));
        String picture = truth.pictures.get(truth.snapshots.indexOf(image.files().get(name)));
        Files.writeString(out.resolve(name.replace(".h5", "-rho.png")), picture, ISO_8859_1);
      }
    }

    private void check(DirectoryImage image) {
      Set<String> now = image.results();
      assertTrue(now.containsAll(results), "a result is lost");
      assertTrue(image.furthestCheckpoint(".*") >= furthest, "the furthest checkpoint is lost");
      results = now;
      furthest = image.furthestCheckpoint(".*");
      String speed = speed(image, "");
      if (speed == null) {
        assertEquals(List.of(), image.names("[^/]*\\.(h5|csv|png)|summary\\.json"));
      } else {
        checkOneRun(image, TRUTHS.get(speed));
      }
    }

    private static void checkOneRun(DirectoryImage image, Truth truth) {
      int last = -1;
      for (String name : image.names("solution-\\d+\\.h5")) {
        int step = truth.snapshots.indexOf(image.files().get(name));
        assertTrue(step > last, name + " is of another run, or out of order");
        last = step;
      }
      for (String name : image.names("(solution|final)-[^/]*\\.png")) {
        String snapshot = image.files().get("solution-" + name.replaceAll("\\D", "") + ".h5");
        assertEquals(
            truth.snapshots.indexOf(snapshot),
            truth.pictures.indexOf(image.files().get(name)),
            name);
      }
      if (image.files().containsKey("final.png")) {
        assertEquals(last, truth.pictures.indexOf(image.files().get("final.png")), "final.png");
      }
      if (image.files().containsKey("solution.hdf.series")) {
        for (JsonElement entry : image.json("solution.hdf.series").getAsJsonArray("files")) {
          String snapshot = image.files().get(entry.getAsJsonObject().get("name").getAsString());
          assertEquals(
              truth.snapshots.indexOf(snapshot) * STEP,
              entry.getAsJsonObject().get("time").getAsDouble());
        }
      }
      for (String file : image.names("[^/]*\\.csv")) {
        image.columns(file).forEach((name, values) -> checkOneColumn(truth, name, values));
      }
      NavigableMap<Long, String> times =
          image.columns("history.csv").getOrDefault("time", new TreeMap<>());
      long checkpoint = image.furthestCheckpoint("");
      if (!times.isEmpty()) {
        assertEquals(times.lastKey() - times.firstKey() + 1, times.size(), "a gap in the history");
        assertTrue(times.lastKey() >= Math.max(checkpoint, last), "the history ends too soon");
      }
      if (image.files().containsKey("summary.json")) {
        JsonObject summary = image.json("summary.json");
        long steps = summary.get("steps").getAsLong();
        assertEquals(checkpoint, steps);
        assertTrue(last <= steps && times.higherKey(steps) == null, "results after the summary");
        assertEquals(
            truth.columns.get("total_rho_u").get(steps),
            summary.getAsJsonObject("totals").getAsJsonArray("final").get(1).toString());
        if (summary.get("status").getAsString().equals("finished")) {
          assertEquals(steps, last);
          assertNotNull(image.files().get("final.png"));
        }
      }
    }

    /** All its values are those of one place, or of one reference pressure. */
    private static void checkOneColumn(Truth truth, String name, Map<Long, String> values) {
      String quantity = name.replaceAll(".*\\.|@.*", "");
      assertTrue(
          truth.columns.entrySet().stream()
              .filter(column -> column.getKey().endsWith(quantity))
              .anyMatch(column -> column.getValue().entrySet().containsAll(values.entrySet())),
          name + " is spliced");
    }

    /** A run that was not killed has left the outputs that its own case asks for. */
    private void checkEnded(DirectoryImage image) {
      assertEquals(settings.get("initial.u"), speed(image, ""));
      assertEquals(List.of(), image.names(".*\\.tmp(/.*)?"));
      long steps = image.json("summary.json").get("steps").getAsLong();
      JsonObject leg =
          image.json("legs.json").getAsJsonArray("legs").asList().getLast().getAsJsonObject();
      Truth truth = TRUTHS.get(settings.get("initial.u"));
      for (String probe : List.of("a", "b")) {
        String place = settings.get("probes." + probe);
        if (place != null && steps > leg.get("step").getAsLong()) {
          NavigableMap<Long, String> values = image.columns("probes.csv").get(probe + ".rho");
          assertEquals(steps, values.lastKey());
          assertTrue(truth.columns.get(place + ".rho").entrySet().containsAll(values.entrySet()));
        }
      }
      assertFalse(image.files().containsKey(".lock"));
    }

    /** The problem of the run in a directory, or null if there is none. */
    private static String speed(DirectoryImage image, String directory) {
      String toml = image.files().get(directory + "case.toml");
      return toml == null ? null : toml.replaceFirst("(?s).*?\nu = (\\S+)\n.*", "$1");
    }

    private <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}

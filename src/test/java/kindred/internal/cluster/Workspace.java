package kindred.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.cli.Main;
import kindred.internal.output.NumberedFiles;
import kindred.internal.parallel.Command;
import kindred.internal.parallel.Command.Result;
import kindred.internal.parallel.Launcher;

/** Runs in a test's directory, and what they leave. A case is given as words of a command line. */
record Workspace(Path directory) {
  /** Shocks, open boundaries and an unstructured mesh. */
  static final List<String> SHOCK =
      words("dmr", "mesh.file=builtin:dmr-coarse.msh", "time.end=0.01");

  /** The same with distributions that are stored between steps. */
  static final List<String> KINETIC = with(SHOCK, "kinetic.epsilon=1e-3");

  /** A shock tube that takes quick steps until it is stopped. */
  static final List<String> ENDLESS = words("blast", "mesh.cells=64", "time.end=1e6");

  static List<String> words(String name, String... assignments) {
    return with(List.of(name), assignments);
  }

  static List<String> with(List<String> words, String... assignments) {
    return Stream.concat(words.stream(), Stream.of(assignments).map(each -> "--set=" + each))
        .toList();
  }

  /** A command in this process, which is quicker than a new one. */
  static Result here(Object... words) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int exitCode =
        Main.execute(out, out, Command.flatten(Arrays.asList(words)).toArray(String[]::new));
    return new Result(exitCode, text.toString());
  }

  Path path(String output) {
    return directory.resolve(output);
  }

  JsonObject onThreads(int ranks, String output, Object... words) {
    here("run", "--ranks", ranks, "--output", path(output), List.of(words)).expect(0);
    return summary(output);
  }

  JsonObject on(Launcher launcher, int ranks, String output, Object... words) {
    try (Command run = start(launcher, ranks, output, words)) {
      run.finish().expect(0);
    }
    JsonObject summary = summary(output);
    assertEquals(ranks, summary.get("ranks").getAsInt());
    assertEquals(launcher.backend(), summary.get("backend").getAsString());
    return summary;
  }

  Command start(Launcher launcher, int ranks, String output, Object... words) {
    return new Command(
        directory, launcher.kindred(directory, ranks), "run", "--output", output, List.of(words));
  }

  JsonObject summary(String output) {
    return JsonParser.parseString(read(output + "/summary.json")).getAsJsonObject();
  }

  String read(String file) {
    try {
      return Files.readString(path(file));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** The step of the newest checkpoint, or -1. */
  long checkpointed(String output) {
    return NumberedFiles.checkpoints(path(output)).list().keySet().stream().reduce(-1L, Math::max);
  }

  /** Checks a run that was stopped at some step against an unbroken one on one rank. */
  void assertStoppedOnCourse(String output, List<String> words) {
    JsonObject stopped = summary(output);
    assertEquals("stopped", stopped.get("status").getAsString());
    assertEquals(stopped.get("steps").getAsLong(), checkpointed(output));
    assertSameState(
        onThreads(1, "unbroken", with(words, "time.max_steps=" + stopped.get("steps"))), stopped);
  }

  static void assertSameState(JsonObject expected, JsonObject found) {
    for (String key : List.of("status", "steps", "time", "totals", "range", "state_hash")) {
      assertEquals(expected.get(key).toString(), found.get(key).toString(), key);
    }
  }
}

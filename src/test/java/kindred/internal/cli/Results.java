package kindred.internal.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kindred.internal.output.Snapshot;

/** An output directory, read as a user's script would read it. */
record Results(Path directory) {
  /** A directory that does not exist yet. */
  static Results in(Path parent) {
    try {
      return new Results(Files.createTempDirectory(parent, "run").resolve("out"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Outcome attempt(String command, Object given, String... settings) {
    List<String> all = new ArrayList<>(List.of(settings));
    all.add("--output=" + directory);
    return Outcome.ofCase(command, given, all);
  }

  Results run(Object given, String... settings) {
    attempt("run", given, settings).succeeded();
    return this;
  }

  /** A number of summary.json, by a path such as errors/rho/l1 or range/p/0. */
  double number(String path) {
    return entry(path).getAsDouble();
  }

  String text(String path) {
    return entry(path).getAsString();
  }

  String hash() {
    return text("state_hash");
  }

  JsonElement entry(String path) {
    JsonElement entry = JsonParser.parseString(read("summary.json"));
    for (String key : path.split("/", -1)) {
      entry =
          entry.isJsonArray()
              ? entry.getAsJsonArray().get(Integer.parseInt(key))
              : entry.getAsJsonObject().get(key);
    }
    return entry;
  }

  String read(String file) {
    try {
      return Files.readString(directory.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double[] column(String csv, String name) {
    List<String[]> rows = read(csv).lines().map(line -> line.split(",", -1)).toList();
    int index = List.of(rows.getFirst()).indexOf(name);
    return rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  List<Path> files(String prefix) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(f -> f.getFileName().toString().startsWith(prefix)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Double> snapshotTimes() {
    List<Double> times = new ArrayList<>();
    for (Path file : files("solution-")) {
      try (Snapshot snapshot = Snapshot.open(file)) {
        times.add(snapshot.time());
      }
    }
    return times;
  }

  /** A field of the last snapshot, at a point. */
  double at(String field, double x, double y) {
    try (Snapshot snapshot = Snapshot.open(directory)) {
      return snapshot.sample(List.of(field), new double[] {x}, new double[] {y})[0][0];
    }
  }
}

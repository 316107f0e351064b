package kindred.internal.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Every byte below a directory, at one moment.
 *
 * @param files the contents, a character for a byte, by relative path
 */
public record DirectoryImage(NavigableMap<String, String> files) {
  public static DirectoryImage of(Path directory) {
    NavigableMap<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.exists(directory) ? Files.walk(directory) : Stream.of()) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(directory.relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new DirectoryImage(files);
  }

  void writeTo(Path directory) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = directory.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue(), ISO_8859_1);
    }
  }

  List<String> names(String pattern) {
    return files.keySet().stream().filter(name -> name.matches(pattern)).toList();
  }

  JsonObject json(String name) {
    return JsonParser.parseString(files.get(name)).getAsJsonObject();
  }

  /** The measured values of a CSV file, by column and step. It fails if steps do not ascend. */
  Map<String, NavigableMap<Long, String>> columns(String name) {
    List<String[]> rows =
        files.getOrDefault(name, "step").lines().map(line -> line.split(",", -1)).toList();
    Map<String, NavigableMap<Long, String>> columns = new LinkedHashMap<>();
    for (int column = 1; column < rows.getFirst().length; column++) {
      NavigableMap<Long, String> values = new TreeMap<>();
      for (String[] row : rows.subList(1, rows.size())) {
        long step = Long.parseLong(row[0]);
        if (values.ceilingKey(step) != null || row.length != rows.getFirst().length) {
          throw new AssertionError(name + " has a bad row for step " + step);
        }
        if (!row[column].equals("NaN")) {
          values.put(step, row[column]);
        }
      }
      columns.put(rows.getFirst()[column], values);
    }
    return columns;
  }

  /** Each snapshot, picture, summary and measured value, wherever it lies. */
  Set<String> results() {
    Set<String> results = new HashSet<>();
    names("(.*/)?(solution-\\d+\\.h5|.*\\.png)").forEach(name -> results.add(files.get(name)));
    names("(.*/)?summary\\.json").forEach(name -> results.add(json(name).toString()));
    for (String name : names("(.*/)?legs\\.json")) {
      for (JsonElement leg : json(name).getAsJsonArray("legs")) {
        if (leg.getAsJsonObject().has("summary")) {
          results.add(leg.getAsJsonObject().get("summary").toString());
        }
      }
    }
    for (String name : names(".*\\.csv")) {
      columns(name)
          .forEach(
              (column, values) -> {
                String quantity = column.split("@", -1)[0];
                values.forEach((step, value) -> results.add(quantity + " " + step + " " + value));
              });
    }
    return results;
  }

  /** The step of the furthest checkpoint whose path starts as given, or -1. */
  long furthestCheckpoint(String prefix) {
    return names(prefix + "checkpoint-\\d+\\.h5").stream()
        .mapToLong(name -> Long.parseLong(name.replaceAll(".*-|\\.h5", "")))
        .max()
        .orElse(-1);
  }
}

package kindred.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Disk;
import kindred.internal.simulation.Destination;
import kindred.internal.simulation.Messages;

/** A study's directory, with one file for each count of ranks that has been measured. */
public final class Measurements {
  private static final Gson JSON = new GsonBuilder().setPrettyPrinting().create();
  private static final Pattern FILES = Pattern.compile("ranks-\\d+\\.json|scaling\\.(csv|png)");
  private static final String CURE = " Measure again with --overwrite, or choose another --output.";

  private final Path directory;
  private final String subject;

  Measurements(Path directory, String subject) {
    this.directory = directory;
    this.subject = subject;
  }

  public boolean has(int ranks) {
    return Files.exists(file(ranks));
  }

  public boolean isEmpty() {
    String[] names = directory.toFile().list();
    return names == null || Stream.of(names).noneMatch(FILES.asMatchPredicate());
  }

  /** Makes the directory, so that a fault there shows before the measuring and not after it. */
  public void prepare(boolean afresh) {
    Destination destination = new Destination(directory, Destination.Earlier.DELETE);
    destination.create();
    if (afresh) {
      destination.clear(FILES, Messages.NONE);
    }
  }

  Path add(Measurement measurement) {
    Path file = file(measurement.ranks());
    Disk.replace(file, (JSON.toJson(measurement) + "\n").getBytes(UTF_8));
    return file;
  }

  Optional<Measurement> find(int ranks) {
    if (!has(ranks)) {
      return Optional.empty();
    }
    Path file = file(ranks);
    Optional<Measurement> found = parse(file);
    if (found.isPresent() && found.get().version() > Measurement.VERSION) {
      throw Failure.input(file + ": A newer Kindred wrote this measurement. Use that one.");
    }
    if (found.isEmpty() || !found.get().isComplete() || found.get().ranks() != ranks) {
      throw Failure.input(file + ": This is no measurement on " + ranks + " ranks." + CURE);
    }
    if (!found.get().subject().equals(subject)) {
      throw Failure.input(
          file + ": This was measured with another case, mesh, --steps, --whole or --weak." + CURE);
    }
    return found;
  }

  private static Optional<Measurement> parse(Path file) {
    try {
      return Optional.ofNullable(JSON.fromJson(Files.readString(file), Measurement.class));
    } catch (IOException | JsonParseException damaged) {
      return Optional.empty();
    }
  }

  private Path file(int ranks) {
    return directory.resolve("ranks-" + ranks + ".json");
  }
}

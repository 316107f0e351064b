package kindred.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import kindred.internal.failure.Failure;
import kindred.internal.hdf5.Hdf5Reader;
import kindred.internal.hdf5.Hdf5Writer;
import kindred.internal.hdf5.Layout;
import kindred.internal.hdf5.Type;
import kindred.internal.parallel.Communicator;
import kindred.internal.space.Field;
import kindred.internal.space.Space;
import kindred.internal.time.Solver;

/** Writes, verifies and reads one checkpoint file, as docs/formats.md describes. All collective. */
final class CheckpointFormat {
  static final String BOUNDARY = "boundary";
  static final String CURVED = "curved";

  private static final String FORMAT = "kindred-checkpoint";
  private static final int VERSION = 1;
  private static final String IDENTITY = "/identity";
  private static final String FIELDS = "/fields";
  private static final String SOLVER = "/solver";
  private static final String RUN = "/run";
  private static final String LEGS = "legs";
  private static final String CHECKSUM = "checksum";

  private final Space space;
  private final Communicator ranks;
  private final Map<String, String> identity;
  private final NodeRows nodes;

  CheckpointFormat(Space space, Map<String, String> identity) {
    this.space = space;
    this.ranks = space.communicator();
    this.identity = identity;
    this.nodes = new NodeRows(space);
  }

  /** The record of legs in a file, if it has one. Not collective. */
  static Optional<String> legs(Path file) {
    try (Hdf5Reader reader = Hdf5Reader.openSealed(file)) {
      reader.requireFormat(FORMAT, VERSION);
      return reader.children("/").contains(LEGS)
          ? Optional.of(reader.text("/" + LEGS))
          : Optional.empty();
    }
  }

  /** Not collective. */
  static boolean isCurved(Path file) {
    try (Hdf5Reader reader = Hdf5Reader.openSealed(file)) {
      reader.requireFormat(FORMAT, VERSION);
      return reader.children(IDENTITY).contains(BOUNDARY)
          && reader.text(IDENTITY + "/" + BOUNDARY).equals(CURVED);
    }
  }

  void write(Path file, Solver solver, Map<String, Double> bookkeeping, String legs) {
    Layout layout = new Layout(FORMAT, VERSION);
    layout.attribute("/", "time", solver.time()).attribute("/", "steps", solver.steps());
    identity.forEach((key, value) -> layout.text(IDENTITY + "/" + key, value));
    if (!legs.isEmpty()) {
      layout.text("/" + LEGS, legs);
    }
    putNumbers(layout, SOLVER, solver.storedNumbers());
    putNumbers(layout, RUN, bookkeeping);
    Map<String, Field> fields = solver.storedFields();
    fields.forEach(
        (name, field) ->
            layout
                .dataset(path(name), Type.FLOAT64, space.globalNodeCount(), field.components())
                .attribute(path(name), CHECKSUM, 0L));
    List<String> names = List.copyOf(fields.keySet());
    List<Field> values = List.copyOf(fields.values());
    long[] checksums = new long[names.size()];
    Hdf5Writer.write(
        ranks,
        file,
        layout,
        writer ->
            Arrays.setAll(
                checksums, k -> nodes.write(values.get(k), writer.rows(path(names.get(k))))),
        () -> {
          ranks.sum(checksums);
          for (int k = 0; k < checksums.length; k++) {
            layout.attribute(path(names.get(k)), CHECKSUM, checksums[k]);
          }
        });
  }

  /**
   * Checks every byte, and says what is damaged if anything is. The solver is left alone.
   *
   * @throws Failure if the file is sound, but not one that this solver can continue
   */
  Optional<String> verify(Path file, Solver solver) {
    try {
      read(file, _ -> file);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INPUT) {
        throw failure;
      }
      return Optional.of(failure.getMessage());
    }
    List<String> names = read(file, reader -> requireSameRun(file, reader, solver));
    long[] mismatches = read(file, reader -> checksumShares(reader, names));
    ranks.sum(mismatches);
    for (int k = 0; k < mismatches.length; k++) {
      if (mismatches[k] != 0) {
        return Optional.of(file + " is damaged: " + path(names.get(k)) + " fails its checksum");
      }
    }
    return Optional.empty();
  }

  /** Resumes the solver from a verified file, and returns the caller's bookkeeping. */
  Map<String, Double> load(Path file, Solver solver) {
    List<Map<String, Double>> numbers =
        read(
            file,
            reader -> {
              solver
                  .storedFields()
                  .forEach(
                      (name, field) -> {
                        if (reader.children(FIELDS).contains(name)) {
                          nodes.read(reader.dataset(path(name)), field);
                        } else {
                          Arrays.fill(field.values(), Double.NaN);
                        }
                      });
              return List.of(numbers(reader, SOLVER), numbers(reader, RUN));
            });
    solver.resume(numbers.getFirst());
    return numbers.getLast();
  }

  private <T> T read(Path file, Function<Hdf5Reader, T> work) {
    return ranks.together(
        () -> {
          try (Hdf5Reader reader = Hdf5Reader.openSealed(file)) {
            return work.apply(reader);
          }
        });
  }

  /** Returns the names of the stored fields. */
  private List<String> requireSameRun(Path file, Hdf5Reader reader, Solver solver) {
    reader.requireFormat(FORMAT, VERSION);
    List<String> keys = reader.children(IDENTITY);
    List<String> differences = new ArrayList<>();
    identity.forEach(
        (key, value) -> {
          String stored =
              keys.contains(key)
                  ? reader.text(IDENTITY + "/" + key)
                  : key.equals(BOUNDARY) ? "straight" : value;
          if (!stored.equals(value)) {
            differences.add("its %s is '%s', not '%s'".formatted(key, stored, value));
          }
        });
    List<String> stored = reader.children(FIELDS);
    Set<String> wanted = new TreeSet<>(solver.storedFields().keySet());
    Solver.OPTIONAL.forEach(wanted::remove);
    Solver.OPTIONAL.stream().filter(stored::contains).forEach(wanted::add);
    List<String> needed = List.copyOf(wanted);
    if (differences.isEmpty() && !stored.equals(needed)) {
      differences.add("it stores " + stored + ", and this [scheme] and [kinetic] need " + needed);
    }
    if (!differences.isEmpty()) {
      throw Failure.input(
          "cannot continue from %s: %s. Use the case that wrote it, or start afresh."
              .formatted(file, String.join("; ", differences)));
    }
    for (String name : stored) {
      reader.dataset(path(name), space.globalNodeCount(), solver.solution().components());
    }
    return stored;
  }

  /** Terms whose sum over the ranks is zero for each sound field. */
  private long[] checksumShares(Hdf5Reader reader, List<String> names) {
    long[] shares = new long[names.size()];
    for (int k = 0; k < shares.length; k++) {
      String path = path(names.get(k));
      long expected = ranks.rank() == 0 ? reader.integer(path, CHECKSUM) : 0;
      shares[k] = NodeRows.hashShare(reader.dataset(path), ranks) - expected;
    }
    return shares;
  }

  private static String path(String field) {
    return FIELDS + "/" + field;
  }

  private static void putNumbers(Layout layout, String group, Map<String, Double> numbers) {
    layout.group(group);
    new TreeMap<>(numbers).forEach((name, value) -> layout.attribute(group, name, value));
  }

  private static Map<String, Double> numbers(Hdf5Reader reader, String group) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : reader.attributeNames(group)) {
      numbers.put(name, reader.real(group, name));
    }
    return numbers;
  }
}

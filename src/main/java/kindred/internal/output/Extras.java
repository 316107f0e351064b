package kindred.internal.output;

import java.util.List;

/**
 * What a case asks its results to show besides the variables.
 *
 * @param names as {@code output.fields} lists them
 * @param helpers those among them that are the case's own formulas
 */
public record Extras(List<String> names, Helpers helpers) {
  public static final Extras NONE = new Extras(List.of(), Helpers.NONE);

  /** What only snapshots can hold. */
  public static final List<String> OF_SNAPSHOTS =
      List.of(
          SnapshotFields.SCHLIEREN, SnapshotFields.DISTRIBUTIONS, SnapshotFields.NONEQUILIBRIUM);

  /** Those that probes and ranges show too. */
  List<String> quantities() {
    return names.stream().filter(name -> !OF_SNAPSHOTS.contains(name)).toList();
  }
}

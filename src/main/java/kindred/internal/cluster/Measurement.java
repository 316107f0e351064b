package kindred.internal.cluster;

import org.jspecify.annotations.Nullable;

/**
 * One step's cost on one number of ranks, as a study stores it between launches.
 *
 * @param subject names what was solved, so that two problems are never compared
 * @param network absent on one rank
 */
record Measurement(
    int version,
    String subject,
    String backend,
    int ranks,
    int hosts,
    Split seconds,
    Traffic traffic,
    @Nullable Network network) {
  static final int VERSION = 1;

  /** What is read from a file may lack any field. */
  boolean isComplete() {
    return subject != null
        && backend != null
        && traffic != null
        && seconds != null
        && seconds.total() > 0
        && (ranks == 1 || (network != null && network.bandwidth() > 0));
  }
}

package kindred.internal.simulation;

import java.util.HashMap;
import java.util.Map;

/** What a run remembers across restarts, beside the solver's state. */
final class Bookkeeping {
  private static final String SNAPSHOTS = "snapshots";
  private static final String SNAPSHOT_STEP = "snapshot_step";
  private static final String INITIAL_TOTAL = "initial_total_";

  private final double[] initialTotals;
  private int snapshots;
  private long snapshotStep = -1;

  Bookkeeping(double[] initialTotals) {
    this.initialTotals = initialTotals;
  }

  static Bookkeeping of(Map<String, Double> stored, int components) {
    double[] totals = new double[components];
    for (int c = 0; c < components; c++) {
      totals[c] = stored.getOrDefault(INITIAL_TOTAL + c, Double.NaN);
    }
    Bookkeeping bookkeeping = new Bookkeeping(totals);
    bookkeeping.snapshots = stored.getOrDefault(SNAPSHOTS, 0.0).intValue();
    bookkeeping.snapshotStep = stored.getOrDefault(SNAPSHOT_STEP, -1.0).longValue();
    return bookkeeping;
  }

  Map<String, Double> stored() {
    Map<String, Double> stored = new HashMap<>();
    for (int c = 0; c < initialTotals.length; c++) {
      stored.put(INITIAL_TOTAL + c, initialTotals[c]);
    }
    stored.put(SNAPSHOTS, (double) snapshots);
    stored.put(SNAPSHOT_STEP, (double) snapshotStep);
    return stored;
  }

  double[] initialTotals() {
    return initialTotals;
  }

  int snapshots() {
    return snapshots;
  }

  boolean hasSnapshotOf(long step) {
    return snapshotStep == step;
  }

  void addSnapshot(long step) {
    snapshots++;
    snapshotStep = step;
  }

  /** The run goes on in another directory, which lacks the last snapshot. */
  void leaveDirectory(long step) {
    if (hasSnapshotOf(step)) {
      snapshots--;
      snapshotStep = -1;
    }
  }
}

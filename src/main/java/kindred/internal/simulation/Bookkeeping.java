package kindred.internal.simulation;

import java.util.HashMap;
import java.util.Map;

/** What a run remembers across restarts, beside the solver's state. */
final class Bookkeeping {
  private static final String SNAPSHOTS = "snapshots";
  private static final String SNAPSHOT_STEP = "snapshot_step";
  private static final String HISTORY_STEP = "history_step";
  private static final String INITIAL_TOTAL = "initial_total_";

  private final double[] initialTotals;
  private int snapshots;
  private long snapshotStep = -1;
  private long historyStep = -1;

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
    bookkeeping.historyStep = stored.getOrDefault(HISTORY_STEP, -1.0).longValue();
    return bookkeeping;
  }

  Map<String, Double> stored() {
    Map<String, Double> stored = new HashMap<>();
    for (int c = 0; c < initialTotals.length; c++) {
      stored.put(INITIAL_TOTAL + c, initialTotals[c]);
    }
    stored.put(SNAPSHOTS, (double) snapshots);
    stored.put(SNAPSHOT_STEP, (double) snapshotStep);
    stored.put(HISTORY_STEP, (double) historyStep);
    return stored;
  }

  double[] initialTotals() {
    return initialTotals;
  }

  int snapshots() {
    return snapshots;
  }

  /** The step of the last row in history.csv, or -1 if there is none or it is not known. */
  long historyStep() {
    return historyStep;
  }

  void setHistoryStep(long step) {
    historyStep = step;
  }

  boolean hasSnapshotOf(long step) {
    return snapshotStep == step;
  }

  void addSnapshot(long step) {
    snapshots++;
    snapshotStep = step;
  }

  /** The run goes on in another directory, which lacks the rows and the last snapshot. */
  void leaveDirectory(long step) {
    historyStep = -1;
    if (hasSnapshotOf(step)) {
      snapshots--;
      snapshotStep = -1;
    }
  }
}

package kindred.internal.simulation;

import java.nio.file.Path;
import kindred.internal.casefile.Setup;
import kindred.internal.output.Checkpoints;
import kindred.internal.output.SnapshotWriter;
import kindred.internal.time.Solver;

/** Writes snapshots and checkpoints when they are due. */
final class StateFiles implements Observer {
  private final Solver solver;
  private final long checkpointSteps;
  private final Path directory;
  private final SnapshotWriter snapshots;
  private final Checkpoints checkpoints;
  private final Ledger ledger;
  private final Histories histories;
  private final Alarms alarms;
  private long checkpointStep = -1;

  StateFiles(Discretisation part, Beginning beginning, Histories histories, Alarms alarms) {
    Setup setup = part.setup();
    this.solver = part.solver();
    this.checkpointSteps = part.given().schedule().checkpointSteps();
    this.directory = beginning.directory().path();
    this.checkpoints = beginning.checkpoints();
    this.ledger = beginning.ledger();
    this.histories = histories;
    this.alarms = alarms;
    snapshots =
        new SnapshotWriter(part.space(), part.equation(), setup.requests().fields(), setup.exact());
  }

  /** A checkpoint comes last, so that everything before it is on disk when it is. */
  @Override
  public void afterStep(boolean onTarget) {
    if (onTarget) {
      snapshot();
    }
    if (alarms.checkpointDue() || solver.steps() % checkpointSteps == 0) {
      checkpoint();
    }
  }

  /** Writes the present state, unless that has been done. */
  void snapshot() {
    if (!ledger.hasSnapshotOf(solver.steps())) {
      long start = System.nanoTime();
      snapshots.write(directory, ledger.snapshots(), solver);
      ledger.addSnapshot(solver.steps());
      alarms.wrote(start, false);
    }
  }

  void checkpoint() {
    if (checkpointStep != solver.steps()) {
      long start = System.nanoTime();
      histories.sync();
      checkpoints.write(solver, ledger.stored());
      checkpointStep = solver.steps();
      alarms.wrote(start, true);
    }
  }
}

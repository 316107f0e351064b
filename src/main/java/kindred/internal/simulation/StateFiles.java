package kindred.internal.simulation;

import java.nio.file.Path;
import kindred.internal.casefile.Setup;
import kindred.internal.output.Checkpoints;
import kindred.internal.output.SnapshotWriter;
import kindred.internal.time.Solver;

/** Writes snapshots and checkpoints when they are due. */
final class StateFiles implements Observer {

  private final long checkpointSteps;
  private final Path directory;
  private final Path average;

  private final Checkpoints checkpoints;
  private final Bookkeeping bookkeeping;
  private final TimeSeries series;
  private final RunControl control;
  private Solver solver;
  private SnapshotWriter snapshots;
  private long checkpointStep = -1;

  StateFiles(Discretisation part, RunStart origin, TimeSeries series, RunControl control) {

    this.solver = part.solver();
    this.checkpointSteps = part.given().schedule().checkpointSteps();
    this.directory = origin.directory().path();
    this.checkpoints = origin.checkpoints();
    this.bookkeeping = origin.bookkeeping();
    this.series = series;
    this.control = control;
    snapshots = writer(part);
    this.average = origin.directory().average();
  }

  private static SnapshotWriter writer(Discretisation part) {
    Setup setup = part.setup();
    return new SnapshotWriter(
        part.space(),
        part.equation(),
        setup.requests().fields(),
        setup.exact(),
        setup.requests().reference());
  }

  @Override
  public void moveTo(Discretisation part) {
    solver = part.solver();
    snapshots = writer(part);
    checkpoints.moveTo(part.space());
  }

  /** A checkpoint comes last, so that everything before it is on disk when it is. */
  @Override
  public void afterStep(boolean onTarget) {
    if (onTarget) {
      snapshot();
    }
    if (control.checkpointDue() || solver.steps() % checkpointSteps == 0) {
      checkpoint();
    }
  }

  /** Writes the present state, unless that has been done. */
  void snapshot() {
    if (!bookkeeping.hasSnapshotOf(solver.steps())) {
      long start = System.nanoTime();
      snapshots.write(directory, bookkeeping.snapshots(), solver);
      bookkeeping.addSnapshot(solver.steps());
      // A checkpoint of this step does not count this snapshot, and so has to be written again.
      checkpointStep = -1;
      control.wrote(start, false);
    }
  }

  void checkpoint() {
    if (checkpointStep != solver.steps()) {
      long start = System.nanoTime();
      bookkeeping.setHistoryStep(series.sync());
      snapshots.writeAverage(average, solver);
      checkpoints.write(solver, bookkeeping.stored());
      checkpointStep = solver.steps();
      control.wrote(start, true);
    }
  }
}

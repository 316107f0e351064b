package kindred.internal.simulation;

import java.util.List;
import kindred.internal.failure.Failure;
import kindred.internal.time.Solver;

/** One rank's way through a run that leaves results. */
record Run(Discretisation part, RunOptions options, Messages messages) {

  /**
   * Collective.
   *
   * @throws Failure if the solution becomes inadmissible, once its last good state is on disk
   */
  Summary execute() {
    try (DirectoryLock lock = new DirectoryLock(options.destination().directory());
        TimeSeries series = new TimeSeries(part)) {
      RunStart start = new RunStart(part, options, series, lock, messages);
      RunControl control = new RunControl(part, options);
      StateFiles files = new StateFiles(part, start, series, control);
      start.prepareDirectory();
      part.onFirstRank(() -> control.removeOldStopFile(messages));
      try {
        series.open(start.directory(), start.bookkeeping().historyStep());
        announce();
        return proceed(start, series, control, files);
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.IO && part.ranks().rank() == 0) {
          start.directory().recordFailure(failure, part.solver());
        }
        throw failure;
      }
    }
  }

  private Summary proceed(RunStart start, TimeSeries series, RunControl control, StateFiles files) {
    Progress progress = new Progress(part, control, messages);
    TimeLoop loop = new TimeLoop(part, control, List.of(series, files, progress));
    double setup = RunControl.secondsSince(options.startNanos());
    if (part.solver().steps() == 0 && part.given().schedule().hasSeries()) {
      files.snapshot();
    }
    if (start.needsCheckpoint()) {
      files.checkpoint();
    }
    Termination termination;
    String problem = "";
    try {
      termination = loop.run();
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INADMISSIBLE) {
        throw failure;
      }
      termination = Termination.INADMISSIBLE;
      problem = failure.getMessage();
    }

    RunDirectory directory = start.directory();
    if (termination == Termination.FINISHED) {
      files.snapshot();
    }
    files.checkpoint();
    // After the checkpoint, so that a restart sets aside this snapshot from between the regular
    // ones.
    if (termination == Termination.INADMISSIBLE) {
      files.snapshot();
    }
    if (termination == Termination.FINISHED || termination == Termination.INADMISSIBLE) {
      part.onFirstRank(directory::drawLastSnapshot);
    }
    Summary.Seconds seconds = loop.seconds(setup, RunControl.secondsSince(options.startNanos()));
    Summary summary =
        Summary.of(
            part, termination, problem, start.bookkeeping().initialTotals(), seconds, messages);
    part.onFirstRank(() -> directory.writeSummary(summary));
    if (termination == Termination.INADMISSIBLE) {
      throw Failure.inadmissible(
          problem
              + "\nThe last good state, at t = "
              + Figures.brief(summary.time())
              + ", is in "
              + directory.path()
              + " as a snapshot and a checkpoint.");
    }
    return summary;
  }

  private void announce() {
    part.notices().forEach(messages::note);
    part.given().notices().forEach(messages::note);
    messages.info(
        part.given().name()
            + ": "
            + Figures.count(part.space().mesh().whole().elements(), "element")
            + " of degree "
            + part.given().degree()
            + ", "
            + part.space().globalNodeCount()
            + " degrees of freedom, "
            + Figures.count(part.ranks().size(), "rank")
            + " ("
            + part.ranks().backend()
            + ")");
    Solver solver = part.solver();
    double lambda = solver.parameters().lambda();
    if (part.given().scheme().epsilon() > 0) {
      messages.info("Kinetic speed: lambda = " + Figures.brief(lambda));
    }
    if (solver.steps() > 0) {
      messages.info(
          "Continuing from step " + solver.steps() + ", at t = " + Figures.brief(solver.time()));
    }
  }
}

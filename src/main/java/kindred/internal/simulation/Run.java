package kindred.internal.simulation;

import kindred.internal.failure.Failure;
import kindred.internal.time.Solver;

/** One rank's way through a run that leaves results. */
record Run(RunOptions options, Messages messages) {

  /**
   * Collective. Nothing but the loop keeps the share, so that its memory is freed when it moves.
   *
   * @throws Failure if the solution becomes inadmissible, once its last good state is on disk
   */
  Summary execute(Discretisation part) {
    try (DirectoryLock lock = new DirectoryLock(options.destination().directory());
        TimeSeries series = new TimeSeries(part)) {
      RunStart start = new RunStart(part, options, series, lock, messages);
      RunControl control = new RunControl(part, options);
      StateFiles files = new StateFiles(part, start, series, control);
      TimeLoop loop = new TimeLoop(part, control);
      RunDirectory directory = start.directory();
      Bookkeeping bookkeeping = start.bookkeeping();
      start.prepareDirectory();
      part.onFirstRank(() -> control.removeOldStopFile(messages));
      try {
        series.open(directory, bookkeeping.historyStep());
        announce(part);
        Observer[] observers = {series, files, new Progress(part, control, messages)};
        return proceed(loop, observers, files, directory, bookkeeping, start.needsCheckpoint());
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.IO && loop.part().ranks().rank() == 0) {
          directory.recordFailure(failure, loop.part().solver());
        }
        throw failure;
      }
    }
  }

  private Summary proceed(
      TimeLoop loop,
      Observer[] observers,
      StateFiles files,
      RunDirectory directory,
      Bookkeeping bookkeeping,
      boolean needsCheckpoint) {
    double setup = RunControl.secondsSince(options.startNanos());
    if (loop.part().solver().steps() == 0 && loop.part().given().schedule().hasSeries()) {
      files.snapshot();
    }
    if (needsCheckpoint) {
      files.checkpoint();
    }
    Termination termination;
    String problem = "";
    try {
      termination = loop.run(observers);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INADMISSIBLE) {
        throw failure;
      }
      termination = Termination.INADMISSIBLE;
      problem = failure.getMessage();
    }
    Discretisation part = loop.part();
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
        Summary.of(part, termination, problem, bookkeeping.initialTotals(), seconds, messages);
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

  private void announce(Discretisation part) {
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

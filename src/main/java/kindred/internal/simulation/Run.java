package kindred.internal.simulation;

import kindred.internal.failure.Failure;
import kindred.internal.time.Solver;

/** One rank's way through a run that leaves results. */
record Run(RunOptions options, Messages messages) {

  /**
   * Collective.
   *
   * @throws Failure if the solution becomes inadmissible, once its last good state is on disk
   */
  Summary execute(Share share) {
    try (DirectoryLock lock = new DirectoryLock(options.destination().directory());
        TimeSeries series = new TimeSeries(share.part)) {
      RunControl control = new RunControl(share.part, options);
      Begun begun = begin(share.part, series, lock, control);
      try {
        series.open(begun.directory, begun.bookkeeping.historyStep());
        announce(share.part);
        return proceed(share, begun, series, control);
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.IO && share.part.ranks().rank() == 0) {
          begun.directory.recordFailure(failure, share.part.solver());
        }
        throw failure;
      }
    }
  }

  /** What a run keeps of its {@link RunStart}. */
  private record Begun(
      RunDirectory directory, Bookkeeping bookkeeping, StateFiles files, boolean needsCheckpoint) {}

  private Begun begin(
      Discretisation part, TimeSeries series, DirectoryLock lock, RunControl control) {
    RunStart start = new RunStart(part, options, series, lock, messages);
    StateFiles files = new StateFiles(part, start, series, control);
    start.prepareDirectory();
    part.onFirstRank(() -> control.removeOldStopFile(messages));
    return new Begun(start.directory(), start.bookkeeping(), files, start.needsCheckpoint());
  }

  private Summary proceed(Share share, Begun begun, TimeSeries series, RunControl control) {
    StateFiles files = begun.files;
    RunDirectory directory = begun.directory;
    Progress progress = new Progress(share.part, control, messages);
    TimeLoop loop = new TimeLoop(share, control);
    double setup = RunControl.secondsSince(options.startNanos());
    if (share.part.solver().steps() == 0 && share.part.given().schedule().hasSeries()) {
      files.snapshot();
    }
    if (begun.needsCheckpoint) {
      files.checkpoint();
    }
    Termination termination;
    String problem = "";
    try {
      termination = loop.run(series, files, progress);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INADMISSIBLE) {
        throw failure;
      }
      termination = Termination.INADMISSIBLE;
      problem = failure.getMessage();
    }
    Discretisation part = share.part;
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
            part, termination, problem, begun.bookkeeping.initialTotals(), seconds, messages);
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

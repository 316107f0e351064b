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
        Histories histories = new Histories(part)) {
      Beginning beginning = Beginning.of(part, options, lock, messages);
      histories.open(beginning.directory().path(), beginning.continued());
      announce();
      try {
        return proceed(beginning, histories);
      } catch (Failure failure) {
        if (failure.kind() == Failure.Kind.IO && part.ranks().rank() == 0) {
          beginning.directory().recordFailure(failure, part.solver());
        }
        throw failure;
      }
    }
  }

  private Summary proceed(Beginning beginning, Histories histories) {
    Alarms alarms = new Alarms(part, options);
    StateFiles files = new StateFiles(part, beginning, histories, alarms);
    Progress progress = new Progress(part, alarms, messages);
    TimeLoop loop = new TimeLoop(part, alarms, List.of(histories, files, progress));
    double setup = Alarms.secondsSince(options.startNanos());
    if (part.solver().steps() == 0 && part.given().schedule().hasSeries()) {
      files.snapshot();
    }
    Ending ending;
    String problem = "";
    try {
      ending = loop.run();
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.INADMISSIBLE) {
        throw failure;
      }
      ending = Ending.INADMISSIBLE;
      problem = failure.getMessage();
    }

    RunDirectory directory = beginning.directory();
    if (ending == Ending.FINISHED) {
      files.snapshot();
    }
    files.checkpoint();
    // After the checkpoint, so that a restart drops this snapshot from between the regular ones.
    if (ending == Ending.INADMISSIBLE) {
      files.snapshot();
    }
    if (ending == Ending.FINISHED || ending == Ending.INADMISSIBLE) {
      part.onFirstRank(directory::drawLastSnapshot);
    }
    Summary.Seconds seconds = loop.seconds(setup, Alarms.secondsSince(options.startNanos()));
    Summary summary =
        Summary.of(part, ending, problem, beginning.ledger().initialTotals(), seconds, messages);
    part.onFirstRank(() -> directory.writeSummary(summary));
    if (ending == Ending.INADMISSIBLE) {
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

package kindred.internal.simulation;

import java.util.List;
import kindred.internal.casefile.Schedule;
import kindred.internal.time.Solver;

/** Steps a solver to the end of its schedule, or until it is asked to stop. */
final class TimeLoop {
  private final Discretisation part;
  private final RunControl control;
  private final Observer[] observers;
  private double stepping;
  private double exchange;
  private double waiting;

  TimeLoop(Discretisation part, RunControl control, List<Observer> observers) {
    this.part = part;
    this.control = control;
    this.observers = observers.toArray(new Observer[0]);
  }

  /** Collective. */
  Termination run() {
    Solver solver = part.solver();
    Schedule schedule = part.given().schedule();
    double target = solver.time();
    while (!part.hasFinished()) {
      Termination stop =
          solver.steps() >= schedule.maxSteps() ? Termination.MAX_STEPS : control.stop();
      if (stop != null) {
        return stop;
      }
      if (solver.time() >= target) {
        target = schedule.snapshotAfter(solver.time());
      }
      step(solver, target);
      for (Observer observer : observers) {
        observer.afterStep(solver.time() >= target);
      }
    }
    return Termination.FINISHED;
  }

  /** The times of the slowest rank, given this rank's outside the loop. Collective. */
  Summary.Seconds seconds(double setup, double total) {
    double[] all = {setup, stepping, exchange, waiting, total - setup - stepping};
    part.ranks().max(all);
    return new Summary.Seconds(all[0], all[1], all[2], all[3], all[4]);
  }

  private void step(Solver solver, double target) {
    long start = System.nanoTime();
    double exchanged = part.ranks().exchangeSeconds();
    double waited = part.ranks().waitingSeconds();
    solver.step(target);
    control.poll(RunControl.secondsSince(start));
    stepping += RunControl.secondsSince(start);
    exchange += part.ranks().exchangeSeconds() - exchanged;
    waiting += part.ranks().waitingSeconds() - waited;
  }
}

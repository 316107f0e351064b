package kindred.internal.simulation;

import java.util.List;
import kindred.internal.casefile.Schedule;
import kindred.internal.time.Solver;

/** Steps a solver to the end of its schedule, or until an alarm stops it. */
final class TimeLoop {
  private final Discretisation part;
  private final Alarms alarms;
  private final Observer[] observers;
  private double stepping;
  private double exchange;
  private double waiting;

  TimeLoop(Discretisation part, Alarms alarms, List<Observer> observers) {
    this.part = part;
    this.alarms = alarms;
    this.observers = observers.toArray(new Observer[0]);
  }

  /** Collective. */
  Ending run() {
    Solver solver = part.solver();
    Schedule schedule = part.given().schedule();
    double target = solver.time();
    while (solver.time() < schedule.end()) {
      Ending stop = solver.steps() >= schedule.maxSteps() ? Ending.MAX_STEPS : alarms.stop();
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
    return Ending.FINISHED;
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
    alarms.poll(Alarms.secondsSince(start));
    stepping += Alarms.secondsSince(start);
    exchange += part.ranks().exchangeSeconds() - exchanged;
    waiting += part.ranks().waitingSeconds() - waited;
  }
}

package kindred.internal.simulation;

import kindred.internal.casefile.Schedule;
import kindred.internal.time.Solver;

/** Steps a solver to the end of its schedule, or until it is asked to stop. */
final class TimeLoop {
  private final Balancer balancer;
  private final RunControl control;

  private Discretisation part;
  private double stepping;
  private double balancing;
  private double exchange;
  private double waiting;

  TimeLoop(Discretisation part, RunControl control) {
    this.part = part;
    this.control = control;
    balancer = new Balancer(part);
  }

  /** This rank's present share, which may change after any step. */
  Discretisation part() {
    return part;
  }

  /** Collective. */
  Termination run(Observer... observers) {
    Schedule schedule = part.given().schedule();
    double target = part.solver().time();
    while (!part.hasFinished()) {
      Solver solver = part.solver();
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
      if (control.tick() && control.stop() == null) {
        balance(observers);
      }
    }
    return Termination.FINISHED;
  }

  /** The times of the slowest rank, given this rank's outside the loop. Collective. */
  Summary.Seconds seconds(double setup, double total) {
    double[] all = {setup, stepping, exchange, waiting, balancing, total - setup - stepping};
    part.ranks().max(all);
    return new Summary.Seconds(all[0], all[1], all[2], all[3], all[4], all[5]);
  }

  @SuppressWarnings("ReferenceEquality") // The same share comes back unless it has moved.
  private void balance(Observer[] observers) {
    long start = System.nanoTime();
    Discretisation next = balancer.review(part, stepping - balancing);
    if (next != part) {
      part = next;
      for (Observer observer : observers) {
        observer.moveTo(part);
      }
      balancing += RunControl.secondsSince(start);
    }
    stepping += RunControl.secondsSince(start);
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

package kindred.internal.simulation;

import kindred.internal.casefile.Schedule;
import kindred.internal.time.Solver;

/** Steps a solver to the end of its schedule, or until it is asked to stop. */
final class TimeLoop {
  private final Balancer balancer;
  private final RunControl control;

  private final Share share;
  private double stepping;
  private double balancing;
  private double exchange;
  private double waiting;

  TimeLoop(Share share, RunControl control) {
    this.share = share;
    this.control = control;
    balancer = new Balancer(share.part);
  }

  /** Collective. */
  Termination run(Observer... observers) {
    Schedule schedule = share.part.given().schedule();
    double target = share.part.solver().time();
    while (!share.part.hasFinished()) {
      Solver solver = share.part.solver();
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
    share.part.ranks().max(all);
    return new Summary.Seconds(all[0], all[1], all[2], all[3], all[4], all[5]);
  }

  @SuppressWarnings("ReferenceEquality") // The same share comes back unless it has moved.
  private void balance(Observer[] observers) {
    long start = System.nanoTime();
    Discretisation next = balancer.review(share.part, stepping - balancing);
    if (next != share.part) {
      share.part = next;
      for (Observer observer : observers) {
        observer.moveTo(share.part);
      }
      balancing += RunControl.secondsSince(start);
    }
    stepping += RunControl.secondsSince(start);
  }

  private void step(Solver solver, double target) {
    long start = System.nanoTime();
    double exchanged = share.part.ranks().exchangeSeconds();
    double waited = share.part.ranks().waitingSeconds();
    solver.step(target);
    control.poll(RunControl.secondsSince(start));
    stepping += RunControl.secondsSince(start);
    exchange += share.part.ranks().exchangeSeconds() - exchanged;
    waiting += share.part.ranks().waitingSeconds() - waited;
  }
}

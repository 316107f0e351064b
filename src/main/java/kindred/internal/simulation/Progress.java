package kindred.internal.simulation;

import kindred.internal.time.Solver;

/** Reports how far a run has come, and what becomes of lambda. */
final class Progress implements Observer {
  /** How much of its weight a measurement of the pace keeps at each tick. */
  private static final double MEMORY = 0.8;

  private final Solver solver;
  private final LambdaWatch lambda;
  private final double end;
  private final Alarms alarms;
  private final Messages messages;
  private long lastNanos = System.nanoTime();
  private double lastTime;
  private double recentSeconds;
  private double recentAdvance;

  Progress(Discretisation part, Alarms alarms, Messages messages) {
    this.solver = part.solver();
    this.end = part.given().schedule().end();
    this.alarms = alarms;
    this.messages = messages;
    lastTime = solver.time();
    lambda = new LambdaWatch(part, messages);
    lambda.look();
  }

  @Override
  public void afterStep(boolean onTarget) {
    if (alarms.tick() || onTarget) {
      lambda.look();
    }
    if (alarms.tick()) {
      recentSeconds = MEMORY * recentSeconds + Alarms.secondsSince(lastNanos);
      recentAdvance = MEMORY * recentAdvance + solver.time() - lastTime;
      lastNanos = System.nanoTime();
      lastTime = solver.time();
      messages.progress(
          lastTime, end, solver.steps(), (end - lastTime) * recentSeconds / recentAdvance);
    }
  }
}

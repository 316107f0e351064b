package kindred.internal.simulation;

import kindred.internal.time.Solver;

/** Reports how far a run has come, and what becomes of lambda. */
final class Progress implements Observer {
  /** How much of its weight a measurement of the pace keeps at each tick. */
  private static final double MEMORY = 0.8;

  private final LambdaWatch lambda;
  private final double end;
  private final RunControl control;
  private final Messages messages;
  private Solver solver;
  private boolean warm;
  private long lastNanos;
  private double lastTime;
  private double recentSeconds;
  private double recentAdvance;

  Progress(Discretisation part, RunControl control, Messages messages) {
    this.solver = part.solver();
    this.end = part.given().schedule().end();
    this.control = control;
    this.messages = messages;
    lambda = new LambdaWatch(part, messages);
    lambda.look(solver);
  }

  @Override
  public void afterStep(boolean onTarget) {
    if (end == Double.POSITIVE_INFINITY) {
      messages.info(
          "Iteration "
              + solver.steps()
              + ": residual "
              + Figures.rounded(solver.residual().orElseThrow(), 3));
      return;
    }
    if (control.tick() || onTarget) {
      lambda.look(solver);
    }
    if (!control.tick()) {
      return;
    }
    double time = solver.time();
    // The first step runs before the JIT has, and tells nothing of the pace.
    if (warm) {
      recentSeconds = MEMORY * recentSeconds + RunControl.secondsSince(lastNanos);
      recentAdvance = MEMORY * recentAdvance + time - lastTime;
      messages.progress(time, end, solver.steps(), (end - time) * recentSeconds / recentAdvance);
    }
    warm = true;
    lastNanos = System.nanoTime();
    lastTime = time;
  }

  @Override
  public void moveTo(Discretisation part) {
    solver = part.solver();
  }
}

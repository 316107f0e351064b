package kindred.internal.simulation;

import kindred.internal.mesh.BalancedCuts;
import kindred.internal.space.Effort;
import kindred.internal.time.Solver;

/**
 * Decides when the elements are dealt out anew. Nobody knows where a shock will go, so it waits
 * until uneven work has cost as much as a move would, and then moves if the run is long enough to
 * gain. All ranks come to the same decision, and no bit of the result depends on it.
 */
final class Balancer {
  /** Until a move has been timed, it is taken to cost so many steps. */
  private static final double STEPS_PER_MOVE = 100;

  /** The first steps after a move are slow, and lose about as much as the move itself. */
  private static final double WITH_AFTERMATH = 2;

  /** Even parts have longer borders than the first ones, which costs about this share of a step. */
  private static final double LONGER_BORDERS = 0.05;

  /**
   * Even parts do not stay so, and the loss that is ahead must be this many times a move's cost.
   */
  private static final double WORTH = 2;

  /** For a moment, a rank holds its solver twice. */
  private static final double MEMORY_OF_MOVE = 2.2;

  private final boolean mayMove;
  private final boolean eager;
  private double lostSeconds;
  private double secondsOfMove;
  private double lastStepping;
  private double lastTime;
  private long lastStep;

  /** Collective. */
  Balancer(Discretisation part) {
    // For tests and benchmarks. All ranks are started with the same flags.
    String choice = System.getProperty("kindred.balance", "auto");
    eager = choice.equals("always");
    mayMove =
        !choice.equals("never")
            && part.ranks().size() > 1
            && !part.given().schedule().isSteady()
            && !part.anyRank(
                MEMORY_OF_MOVE * part.bytesOfProcess() > Runtime.getRuntime().maxMemory());
    lastTime = part.solver().time();
    lastStep = part.solver().steps();
  }

  /**
   * Returns the same share of the case, or a better one. Collective, a few times a second.
   *
   * @param stepping this rank's seconds in steps so far
   */
  Discretisation review(Discretisation part, double stepping) {
    if (!mayMove) {
      return part;
    }
    Solver solver = part.solver();
    Effort effort = part.space().effort();
    double excess = effort.excessSeconds();
    double avoidable = excess - LONGER_BORDERS * (stepping - lastStepping);
    double perStep = (stepping - lastStepping) / (double) (solver.steps() - lastStep);
    double cost = secondsOfMove > 0 ? secondsOfMove : STEPS_PER_MOVE * perStep;
    double reviewsLeft =
        (part.given().schedule().end() - solver.time()) / (solver.time() - lastTime);
    lostSeconds = Math.max(0, lostSeconds + avoidable);
    lastStepping = stepping;
    lastTime = solver.time();
    lastStep = solver.steps();
    Discretisation next = part;

    if (eager || !part.anyRank(lostSeconds <= cost || avoidable * reviewsLeft <= WORTH * cost)) {
      lostSeconds = 0;
      long start = System.nanoTime();
      BalancedCuts cuts = new BalancedCuts(part.space().mesh(), effort.ofElements(), part.ranks());
      if (eager || cuts.excessSeconds() < excess / 2) {
        next = part.movedTo(cuts.owners());
        secondsOfMove = WITH_AFTERMATH * RunControl.secondsSince(start);
      }
    }

    effort.clear();
    return next;
  }
}
